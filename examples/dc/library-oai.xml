<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented records, made up for crmgraph's examples. The library and its people do not exist. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
         xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"
         xmlns:dc="http://purl.org/dc/elements/1.1/">
  <responseDate>2024-04-01T09:00:00Z</responseDate>
  <request verb="ListRecords" metadataPrefix="oai_dc">https://library.example.org/oai</request>
  <ListRecords>
    <record>
      <header>
        <identifier>oai:library.example.org:fl-1</identifier>
        <datestamp>2024-02-05</datestamp>
      </header>
      <metadata>
        <oai_dc:dc>
          <dc:title>A Flora of the Selwyn Estuary</dc:title>
          <dc:type>Text</dc:type>
          <dc:creator>Ashgrove, Miriam, 1822-1897</dc:creator>
          <dc:contributor>Marrow, Edith, 1841-1919 (illustrator)</dc:contributor>
          <dc:publisher>Estuary Press</dc:publisher>
          <dc:date>1868</dc:date>
          <dc:subject>botany; salt marshes</dc:subject>
          <dc:coverage>Selwyn Estuary</dc:coverage>
          <dc:language>eng</dc:language>
          <dc:identifier>FL-1</dc:identifier>
          <dc:rights>Public domain</dc:rights>
          <dc:description>Invented record.</dc:description>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:library.example.org:fl-2</identifier>
        <datestamp>2024-02-05</datestamp>
      </header>
      <metadata>
        <oai_dc:dc>
          <dc:title>Sea lavender</dc:title>
          <dc:type>StillImage</dc:type>
          <dc:creator>Marrow, Edith, 1841-1919</dc:creator>
          <dc:date>circa 1867</dc:date>
          <dc:subject>botany</dc:subject>
          <dc:format>image/jpeg</dc:format>
          <dc:identifier>FL-2</dc:identifier>
          <dc:relation>IsPartOf FL-1</dc:relation>
          <dc:description>Invented record.</dc:description>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:library.example.org:fl-3</identifier>
        <datestamp>2024-02-06</datestamp>
      </header>
      <metadata>
        <oai_dc:dc>
          <dc:title>Pressed sea lavender</dc:title>
          <dc:type>physical object</dc:type>
          <dc:type>natural</dc:type>
          <dc:creator>Ashgrove, Miriam, 1822-1897 (collector)</dc:creator>
          <dc:date>1861-07-19</dc:date>
          <dc:identifier>FL-3</dc:identifier>
          <dc:relation>IsReferencedBy FL-1</dc:relation>
          <dc:description>Invented record.</dc:description>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:library.example.org:fl-4</identifier>
        <datestamp>2024-02-06</datestamp>
      </header>
      <metadata>
        <oai_dc:dc>
          <dc:title>Chart of the Selwyn Estuary</dc:title>
          <dc:type>Map</dc:type>
          <dc:creator>Brandvold, Isak, 1790-1862 (surveyor)</dc:creator>
          <dc:date>1838</dc:date>
          <dc:subject>navigation</dc:subject>
          <dc:coverage>Selwyn Estuary</dc:coverage>
          <dc:format>48 x 66 cm</dc:format>
          <dc:identifier>FL-4</dc:identifier>
          <dc:description>Invented record.</dc:description>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header status="deleted">
        <identifier>oai:library.example.org:fl-5</identifier>
        <datestamp>2024-03-11</datestamp>
      </header>
    </record>
    <record>
      <header>
        <identifier>oai:library.example.org:fl-6</identifier>
        <datestamp>2024-03-11</datestamp>
      </header>
      <metadata>
        <oai_dc:dc>
          <dc:title>Tide heights at Port Selwyn</dc:title>
          <dc:type>Dataset</dc:type>
          <dc:creator>Port Selwyn Harbour Board</dc:creator>
          <dc:date>1998</dc:date>
          <dc:subject>tides</dc:subject>
          <dc:coverage>Port Selwyn</dc:coverage>
          <dc:coverage>1901/1950</dc:coverage>
          <dc:format>text/csv</dc:format>
          <dc:identifier>FL-6</dc:identifier>
          <dc:rights>https://creativecommons.org/licenses/by/4.0/</dc:rights>
          <dc:description>Invented record.</dc:description>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header>
        <identifier>oai:library.example.org:fl-7</identifier>
        <datestamp>2024-03-12</datestamp>
      </header>
      <metadata>
        <oai_dc:dc>
          <dc:title xml:lang="en">Memories of the ferry</dc:title>
          <dc:title xml:lang="cy">Atgofion am y fferi</dc:title>
          <dc:type>Sound</dc:type>
          <dc:creator>Pugh-Lorne, Nesta, 1901-1994</dc:creator>
          <dc:contributor>Vance, Imogen (interviewer)</dc:contributor>
          <dc:date>1982-10</dc:date>
          <dc:subject>ferries</dc:subject>
          <dc:coverage>1920s</dc:coverage>
          <dc:language>eng; wel</dc:language>
          <dc:identifier>FL-7</dc:identifier>
          <dc:description>Invented record.</dc:description>
        </oai_dc:dc>
      </metadata>
    </record>
  </ListRecords>
</OAI-PMH>
