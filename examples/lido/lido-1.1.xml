<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented records. None of these objects, people, places or numbers exists. -->
<lido:lido xmlns:lido="http://www.lido-schema.org" xmlns:skos="http://www.w3.org/2004/02/skos/core#"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#">
  <lido:lidoRecID lido:type="http://terminology.lido-schema.org/lido00100">EX-3</lido:lidoRecID>
  <lido:applicationProfile lido:type="http://terminology.lido-schema.org/lido00099">https://museum.example.org/profile</lido:applicationProfile>
  <lido:descriptiveMetadata xml:lang="de">
    <lido:objectClassificationWrap>
      <lido:objectWorkTypeWrap>
        <lido:objectWorkType><skos:Concept rdf:about="https://terms.example.org/lantern"><skos:prefLabel>Laterne</skos:prefLabel></skos:Concept></lido:objectWorkType>
      </lido:objectWorkTypeWrap>
    </lido:objectClassificationWrap>
    <lido:objectIdentificationWrap>
      <lido:titleWrap><lido:titleSet><lido:appellationValue>Sturmlaterne</lido:appellationValue></lido:titleSet></lido:titleWrap>
      <lido:repositoryWrap>
        <lido:repositorySet lido:type="http://terminology.lido-schema.org/lido01017">
          <lido:displayRepository>Beispielmuseum, Tresor 9</lido:displayRepository>
          <lido:repositoryName><lido:legalBodyName><lido:appellationValue>Beispielmuseum</lido:appellationValue></lido:legalBodyName></lido:repositoryName>
          <lido:workID>K 3</lido:workID>
          <lido:repositoryLocation><lido:namePlaceSet><lido:appellationValue>Tresor 9</lido:appellationValue></lido:namePlaceSet></lido:repositoryLocation>
        </lido:repositorySet>
      </lido:repositoryWrap>
      <lido:objectMeasurementsWrap>
        <lido:objectMeasurementsSet>
          <lido:objectMeasurements>
            <lido:measurementsSet>
              <lido:measurementType><skos:Concept rdf:about="https://terms.example.org/height"><skos:prefLabel>Höhe</skos:prefLabel></skos:Concept></lido:measurementType>
              <lido:measurementUnit><skos:Concept rdf:about="https://terms.example.org/cm"><skos:prefLabel>cm</skos:prefLabel></skos:Concept></lido:measurementUnit>
              <lido:measurementValue>41,5</lido:measurementValue>
            </lido:measurementsSet>
          </lido:objectMeasurements>
        </lido:objectMeasurementsSet>
      </lido:objectMeasurementsWrap>
      <lido:objectMaterialsTechWrap>
        <lido:objectMaterialsTechSet>
          <lido:materialsTech>
            <lido:termMaterialsTech lido:type="http://terminology.lido-schema.org/lido00132"><skos:Concept rdf:about="https://terms.example.org/brass"><skos:prefLabel>Messing</skos:prefLabel></skos:Concept></lido:termMaterialsTech>
          </lido:materialsTech>
        </lido:objectMaterialsTechSet>
      </lido:objectMaterialsTechWrap>
    </lido:objectIdentificationWrap>
    <lido:eventWrap>
      <lido:eventSet>
        <lido:event>
          <lido:eventType><skos:Concept rdf:about="http://terminology.lido-schema.org/lido00007"><skos:prefLabel>Herstellung</skos:prefLabel></skos:Concept></lido:eventType>
          <lido:eventActor>
            <lido:actorInRole>
              <lido:actor lido:type="http://terminology.lido-schema.org/lido00163">
                <owl:sameAs>https://names.example.org/docht</owl:sameAs>
                <lido:nameActorSet><lido:appellationValue>Docht, Dora</lido:appellationValue></lido:nameActorSet>
                <lido:vitalPlaceActor lido:type="birth"><lido:namePlaceSet><lido:appellationValue>Beispielstadt</lido:appellationValue></lido:namePlaceSet></lido:vitalPlaceActor>
                <lido:genderActor><skos:Concept rdf:about="https://terms.example.org/female"><skos:prefLabel>weiblich</skos:prefLabel></skos:Concept></lido:genderActor>
              </lido:actor>
              <lido:roleActor><skos:Concept rdf:about="https://terms.example.org/smith"><skos:prefLabel>Schmiedin</skos:prefLabel></skos:Concept></lido:roleActor>
              <lido:sourceActorInRole>Werkstattbuch</lido:sourceActorInRole>
            </lido:actorInRole>
          </lido:eventActor>
          <lido:eventDate><lido:date><lido:earliestDate>1900</lido:earliestDate><lido:latestDate>1910</lido:latestDate></lido:date></lido:eventDate>
        </lido:event>
      </lido:eventSet>
    </lido:eventWrap>
  </lido:descriptiveMetadata>
  <lido:administrativeMetadata xml:lang="de">
    <lido:recordWrap>
      <lido:recordID lido:type="http://terminology.lido-schema.org/lido00100">3</lido:recordID>
      <lido:recordType><lido:term>Einzelobjekt</lido:term></lido:recordType>
      <lido:recordSource><lido:legalBodyName><lido:appellationValue>Beispielmuseum</lido:appellationValue></lido:legalBodyName></lido:recordSource>
      <lido:collection><lido:object><lido:objectType><lido:term>Sammlung</lido:term></lido:objectType><lido:objectName><lido:appellationValue>Lichter</lido:appellationValue></lido:objectName></lido:object></lido:collection>
    </lido:recordWrap>
  </lido:administrativeMetadata>
</lido:lido>
