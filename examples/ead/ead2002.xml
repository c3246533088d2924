<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented finding aid. None of these people, places, papers or numbers exists. -->
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
  <eadheader findaidstatus="edited-full-draft" langencoding="iso639-2b">
    <eadid countrycode="XX" mainagencycode="XX-EXA" identifier="exa.12" url="https://archive.example.org/12">MS-12</eadid>
    <filedesc>
      <titlestmt>
        <titleproper>Guide to the Quillfeather papers</titleproper>
        <titleproper type="filing">Quillfeather papers, guide</titleproper>
        <subtitle>An invented example</subtitle>
        <author>Ida Inkwell</author>
        <sponsor>Paid for by the Example Trust</sponsor>
      </titlestmt>
      <editionstmt><edition>Second edition</edition></editionstmt>
      <publicationstmt>
        <publisher>Example Archive Press</publisher>
        <address><addressline>1 Example Street</addressline><addressline>Exampleton</addressline></address>
        <date normal="2004">MMIV</date>
        <num>EAP 7</num>
        <p>Free to copy.</p>
      </publicationstmt>
      <seriesstmt><titleproper>Example guides</titleproper><num>3</num></seriesstmt>
      <notestmt><note><p>Replaces a card index.</p></note></notestmt>
    </filedesc>
    <profiledesc>
      <creation>Encoded in <date normal="2003-05">May 2003</date>.</creation>
      <langusage>Written in <language langcode="eng" scriptcode="Latn">English</language>.</langusage>
      <descrules>House rules</descrules>
    </profiledesc>
    <revisiondesc>
      <change><date normal="2010">2010</date><item>Maps added.</item></change>
      <change><date normal="2015">2015</date><item>Names checked.</item></change>
    </revisiondesc>
  </eadheader>
  <frontmatter>
    <titlepage><titleproper>The Quillfeather papers</titleproper></titlepage>
    <div><head>Preface</head><p>For all who wrote by lamplight.</p></div>
  </frontmatter>
  <archdesc level="fonds" type="inventory">
    <did>
      <head>Summary</head>
      <unitid countrycode="XX" repositorycode="XX-EXA" type="call number">MS 12</unitid>
      <unitid type="accession">1987/12</unitid>
      <unittitle>Quillfeather papers</unittitle>
      <unittitle type="parallel" xml:lang="fr">Fonds Quillfeather</unittitle>
      <unitdate type="inclusive" normal="1850/1920" certainty="approximate" era="ce" calendar="gregorian">about 1850 to 1920</unitdate>
      <unitdate type="bulk" normal="1880/1890">mostly the 1880s</unitdate>
      <origination label="creator"><persname source="example" authfilenumber="n001" role="author">Quillfeather, Ada, 1830-1920</persname></origination>
      <origination><corpname role="col">Exampleton Lantern Society</corpname></origination>
      <origination label="source"><famname>Marrowby family</famname></origination>
      <physdesc>
        <extent unit="boxes">2</extent>
        <extent>0.5 linear metres</extent>
        <dimensions>30 x 20 cm</dimensions>
        <physfacet type="ink">Brown ink</physfacet>
      </physdesc>
      <materialspec type="scale">1:500</materialspec>
      <langmaterial>In <language langcode="eng">English</language> and <language>French</language>.</langmaterial>
      <repository>
        <corpname>Example Archive</corpname>
        <subarea>Manuscripts</subarea>
        <address><addressline>2 Example Street</addressline></address>
      </repository>
      <physloc>Reading room</physloc>
      <physloc audience="internal">Strongroom 9</physloc>
      <abstract>Letters and maps of a lighthouse keeper.</abstract>
      <note><p>Some leaves are loose.</p></note>
    </did>
    <bioghist>
      <head>Life</head>
      <p>Ada kept the light at <geogname>Gull Rock</geogname> from <date normal="1861" type="appointment">1861</date>.</p>
      <p>She wrote <emph render="italic">every</emph> day<persname audience="internal">, says Silas Hush</persname>.</p>
      <chronlist><chronitem><date>1870</date><event>The great storm</event></chronitem></chronlist>
    </bioghist>
    <scopecontent><p>Letters about fog.</p><p audience="internal">Two letters are libellous.</p></scopecontent>
    <arrangement><list type="ordered"><item>Letters</item><item>Maps</item></list></arrangement>
    <descgrp type="administration">
      <custodhist><p>Kept in an attic.</p></custodhist>
      <acqinfo><p>Given in 1987.</p></acqinfo>
      <appraisal><p>Envelopes discarded.</p></appraisal>
      <accruals><p>None expected.</p></accruals>
      <processinfo><p>Sorted in 2003.</p></processinfo>
    </descgrp>
    <accessrestrict><legalstatus>Private papers</legalstatus><p>Open to all.</p></accessrestrict>
    <userestrict><p>Ask before you publish.</p></userestrict>
    <phystech><p>Fragile.</p></phystech>
    <otherfindaid><p>A card index.</p></otherfindaid>
    <originalsloc><p>One original is lost.</p></originalsloc>
    <altformavail><p>On microfilm.</p></altformavail>
    <relatedmaterial><p>See the <extref xlink:type="simple" xlink:href="https://archive.example.org/13">harbour records</extref>.</p></relatedmaterial>
    <separatedmaterial><p>A lamp went to the museum.</p></separatedmaterial>
    <bibliography><bibref>Fog and its friends.</bibref></bibliography>
    <prefercite><p>Cite as MS 12.</p></prefercite>
    <fileplan><p>Filed by tide.</p></fileplan>
    <index><indexentry><subject>Foghorns</subject></indexentry></index>
    <odd type="smell"><p>Smells of salt.</p></odd>
    <controlaccess>
      <head>Headings</head>
      <persname source="example" authfilenumber="n002" role="correspondent">Marrowby, Tom</persname>
      <corpname authfilenumber="https://names.example.org/harbour-board">Exampleton Harbour Board</corpname>
      <famname>Quillfeather family</famname>
      <name>Old Barnacle</name>
      <controlaccess>
        <geogname source="example" authfilenumber="g001">Exampleton</geogname>
        <subject source="example" rules="house" normal="lighthouses">Lighthouses--History</subject>
        <genreform>Letters</genreform>
        <occupation>Lighthouse keepers</occupation>
        <function>Signalling</function>
        <title>The Lantern Almanac</title>
      </controlaccess>
    </controlaccess>
    <dsc type="combined">
      <head>List</head>
      <c01 id="letters" level="series">
        <did><unittitle>Letters</unittitle></did>
        <c02 level="file">
          <did>
            <container type="box">1</container><container type="folder">1</container>
            <unittitle>To Tom, <unitdate>1861-1865</unitdate></unittitle>
            <origination><persname source="example" authfilenumber="n001">Ada Quillfeather</persname></origination>
          </did>
          <dao xlink:href="https://images.example.org/1.jpg" xlink:title="First page"><daodesc><p>A scan.</p></daodesc></dao>
        </c02>
        <c02 level="file" audience="internal">
          <did><unittitle>Sealed letters</unittitle></did>
        </c02>
        <c02 level="file">
          <did>
            <container type="box">1</container><container type="folder">2</container>
            <unittitle>From Tom</unittitle>
          </did>
        </c02>
      </c01>
      <c01 level="otherlevel" otherlevel="portfolio">
        <did>
          <container type="box">2</container><container type="folder">1</container>
          <unittitle>Maps</unittitle>
        </did>
      </c01>
    </dsc>
  </archdesc>
</ead>
