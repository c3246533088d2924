"""What a sheet shows beyond the values that the workbook library gives."""
