<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented finding aid. None of these people, places, papers or numbers exists. -->
<ead xmlns="http://ead3.archivists.org/schema/">
  <control>
    <recordid instanceurl="https://archive.example.org/13.xml">MS-13</recordid>
    <otherrecordid localtype="old number">H-4</otherrecordid>
    <representation href="https://archive.example.org/13.pdf" localtype="pdf">Printable guide</representation>
    <filedesc>
      <titlestmt><titleproper>Guide to the harbour records</titleproper></titlestmt>
      <notestmt><controlnote><p>An invented example.</p></controlnote></notestmt>
    </filedesc>
    <maintenancestatus value="revised"/>
    <publicationstatus value="published"/>
    <maintenanceagency><agencycode>XX-EXA</agencycode><agencyname>Example Archive</agencyname></maintenanceagency>
    <languagedeclaration><language langcode="eng"/><script scriptcode="Latn"/></languagedeclaration>
    <conventiondeclaration><citation href="https://archive.example.org/rules">House rules</citation></conventiondeclaration>
    <rightsdeclaration><citation>Free to copy</citation></rightsdeclaration>
    <localtypedeclaration><citation>House terms</citation></localtypedeclaration>
    <localcontrol localtype="detail"><term>full</term></localcontrol>
    <maintenancehistory>
      <maintenanceevent>
        <eventtype value="created"/><eventdatetime standarddatetime="2018-02-03"/>
        <agenttype value="human"/><agent>Ida Inkwell</agent>
      </maintenanceevent>
      <maintenanceevent>
        <eventtype value="revised"/><eventdatetime>June 2020</eventdatetime>
        <agenttype value="machine"/><agent>Tidier 2</agent>
        <eventdescription>Dates normalised.</eventdescription>
      </maintenanceevent>
    </maintenancehistory>
    <sources><source><sourceentry>The board's minutes</sourceentry></source></sources>
  </control>
  <archdesc level="collection">
    <did>
      <unittitle>Harbour records</unittitle>
      <unitdatestructured unitdatetype="inclusive">
        <dateset>
          <daterange><fromdate standarddate="1801">the first year</fromdate><todate>1850</todate></daterange>
          <datesingle standarddate="1875-03-02">2 March 1875</datesingle>
        </dateset>
      </unitdatestructured>
      <origination>
        <persname identifier="https://names.example.org/tidewell" relator="compiler">
          <part localtype="surname">Tidewell</part><part localtype="forename">Noah</part><part localtype="dates">1780-1860</part>
        </persname>
      </origination>
      <physdescset parallel="true" coverage="whole">
        <physdescstructured physdescstructuredtype="spaceoccupied" coverage="whole">
          <quantity>1.5</quantity><unittype>linear feet</unittype>
        </physdescstructured>
        <physdescstructured physdescstructuredtype="carrier" coverage="whole">
          <quantity approximate="true">40</quantity><unittype>volumes</unittype>
          <physfacet>Bound in sailcloth</physfacet>
          <dimensions unit="cm">35 x 22</dimensions>
          <descriptivenote><p>Ledgers.</p></descriptivenote>
        </physdescstructured>
      </physdescset>
      <langmaterial><languageset><language langcode="dut"/><script scriptcode="Latn"/></languageset></langmaterial>
      <repository><corpname><part>Example Archive</part></corpname></repository>
      <didnote lang="dut">Met waterschade.</didnote>
      <daoset coverage="part">
        <dao daotype="derived" href="https://images.example.org/2.jpg" linktitle="Cover"/>
        <dao daotype="derived" href="scans/3.jpg" linktitle="Spine"/>
      </daoset>
    </did>
    <legalstatus><p>Public records</p></legalstatus>
    <controlaccess>
      <corpname identifier="https://names.example.org/harbour-board"><part>Exampleton</part><part>Harbour Board</part></corpname>
      <subject><part>Lighthouses</part><part>History</part></subject>
    </controlaccess>
    <relations>
      <relation relationtype="resourcerelation" href="https://archive.example.org/12"><relationentry>Quillfeather papers</relationentry></relation>
    </relations>
    <dsc dsctype="combined">
      <c level="item">
        <did>
          <unittitle>Ledger of dues</unittitle>
          <unitdatestructured><datesingle notbefore="1810" notafter="1815">about 1812</datesingle></unitdatestructured>
          <container id="b1" localtype="box" containerid="3900001">1</container>
          <container id="f1" parent="b1" localtype="folder">1</container>
          <container parent="f1" localtype="item">4</container>
        </did>
      </c>
      <c level="item">
        <did><unittitle>Tide table</unittitle><container parent="b1" localtype="folder">1</container></did>
      </c>
    </dsc>
  </archdesc>
</ead>
