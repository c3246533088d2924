<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented records. None of these objects, people, places or numbers exists. -->
<lido:lidoWrap xmlns:lido="http://www.lido-schema.org" xmlns:gml="http://www.opengis.net/gml">
  <lido:lido>
    <lido:lidoRecID lido:type="local" lido:source="Example Museum">EX-1</lido:lidoRecID>
    <lido:objectPublishedID lido:type="URI">https://museum.example.org/1</lido:objectPublishedID>
    <lido:category><lido:conceptID lido:type="URI">http://www.cidoc-crm.org/crm-concepts/E22</lido:conceptID><lido:term>Man-Made Object</lido:term></lido:category>
    <lido:descriptiveMetadata xml:lang="en">
      <lido:objectClassificationWrap>
        <lido:objectWorkTypeWrap>
          <lido:objectWorkType>
            <lido:conceptID lido:type="URI">https://terms.example.org/print</lido:conceptID>
            <lido:term lido:addedSearchTerm="yes">picture</lido:term><lido:term>print</lido:term><lido:term xml:lang="de">Druck</lido:term>
          </lido:objectWorkType>
        </lido:objectWorkTypeWrap>
        <lido:classificationWrap>
          <lido:classification lido:type="style"><lido:conceptID lido:type="local" lido:source="House terms">s7</lido:conceptID><lido:term>Harbour school</lido:term></lido:classification>
        </lido:classificationWrap>
      </lido:objectClassificationWrap>
      <lido:objectIdentificationWrap>
        <lido:titleWrap>
          <lido:titleSet lido:type="given by the artist">
            <lido:appellationValue lido:pref="preferred">Gull Rock in fog</lido:appellationValue>
            <lido:appellationValue lido:pref="alternate" xml:lang="de">Möwenfels im Nebel</lido:appellationValue>
            <lido:sourceAppellation>The artist's list</lido:sourceAppellation>
          </lido:titleSet>
        </lido:titleWrap>
        <lido:inscriptionsWrap>
          <lido:inscriptions lido:type="signature">
            <lido:inscriptionTranscription>A. Q. 1881</lido:inscriptionTranscription>
            <lido:inscriptionDescription><lido:descriptiveNoteValue>In pencil, lower left.</lido:descriptiveNoteValue></lido:inscriptionDescription>
          </lido:inscriptions>
        </lido:inscriptionsWrap>
        <lido:repositoryWrap>
          <lido:repositorySet lido:type="former">
            <lido:repositoryName><lido:legalBodyName><lido:appellationValue>Exampleton Lantern Society</lido:appellationValue></lido:legalBodyName></lido:repositoryName>
            <lido:workID>L 44</lido:workID>
          </lido:repositorySet>
          <lido:repositorySet lido:type="current">
            <lido:repositoryName>
              <lido:legalBodyID lido:type="URI">https://names.example.org/museum</lido:legalBodyID>
              <lido:legalBodyName><lido:appellationValue>Example Museum</lido:appellationValue></lido:legalBodyName>
              <lido:legalBodyWeblink>https://museum.example.org/</lido:legalBodyWeblink>
            </lido:repositoryName>
            <lido:workID lido:type="inventory number">1987.1</lido:workID>
            <lido:repositoryLocation><lido:namePlaceSet><lido:appellationValue>Strongroom 9</lido:appellationValue></lido:namePlaceSet></lido:repositoryLocation>
          </lido:repositorySet>
        </lido:repositoryWrap>
        <lido:displayStateEditionWrap>
          <lido:displayState>Second state</lido:displayState>
          <lido:displayEdition>3 of 20</lido:displayEdition>
          <lido:sourceStateEdition>The printer's book</lido:sourceStateEdition>
        </lido:displayStateEditionWrap>
        <lido:objectDescriptionWrap>
          <lido:objectDescriptionSet lido:type="label text">
            <lido:descriptiveNoteID lido:type="local">d1</lido:descriptiveNoteID>
            <lido:descriptiveNoteValue>A lighthouse, barely seen.</lido:descriptiveNoteValue>
            <lido:sourceDescriptiveNote>The gallery guide</lido:sourceDescriptiveNote>
          </lido:objectDescriptionSet>
          <lido:objectDescriptionSet lido:type="insurance value"><lido:descriptiveNoteValue>EUR 7654</lido:descriptiveNoteValue></lido:objectDescriptionSet>
        </lido:objectDescriptionWrap>
        <lido:objectMeasurementsWrap>
          <lido:objectMeasurementsSet>
            <lido:displayObjectMeasurements>Sheet 30.5 cm high and 8 in. wide</lido:displayObjectMeasurements>
            <lido:objectMeasurements>
              <lido:measurementsSet><lido:measurementType>height</lido:measurementType><lido:measurementUnit>cm</lido:measurementUnit><lido:measurementValue>30.5</lido:measurementValue></lido:measurementsSet>
              <lido:measurementsSet><lido:measurementType>width</lido:measurementType><lido:measurementUnit>in</lido:measurementUnit><lido:measurementValue>8</lido:measurementValue></lido:measurementsSet>
              <lido:extentMeasurements>sheet</lido:extentMeasurements>
              <lido:qualifierMeasurements>largest</lido:qualifierMeasurements>
              <lido:formatMeasurements>quarto</lido:formatMeasurements>
              <lido:shapeMeasurements>oval</lido:shapeMeasurements>
              <lido:scaleMeasurements>1:100</lido:scaleMeasurements>
            </lido:objectMeasurements>
          </lido:objectMeasurementsSet>
        </lido:objectMeasurementsWrap>
      </lido:objectIdentificationWrap>
      <lido:eventWrap>
        <lido:eventSet>
          <lido:displayEvent>Etched and printed at Exampleton.</lido:displayEvent>
          <lido:event>
            <lido:eventID lido:type="local">p1</lido:eventID>
            <lido:eventType><lido:conceptID lido:type="URI">http://terminology.lido-schema.org/lido00007</lido:conceptID><lido:term>Production</lido:term></lido:eventType>
            <lido:roleInEvent><lido:term>product</lido:term></lido:roleInEvent>
            <lido:eventActor>
              <lido:displayActorInRole>Ada Quillfeather, etcher</lido:displayActorInRole>
              <lido:actorInRole>
                <lido:actor lido:type="person">
                  <lido:actorID lido:type="URI">https://names.example.org/quillfeather</lido:actorID>
                  <lido:nameActorSet><lido:appellationValue lido:pref="alternate">Ada of the Rock</lido:appellationValue></lido:nameActorSet>
                  <lido:nameActorSet><lido:appellationValue lido:pref="preferred">Quillfeather, Ada</lido:appellationValue></lido:nameActorSet>
                  <lido:nationalityActor><lido:term>Examplish</lido:term></lido:nationalityActor>
                  <lido:vitalDatesActor><lido:earliestDate>1830</lido:earliestDate><lido:latestDate lido:type="estimatedDate">1920</lido:latestDate></lido:vitalDatesActor>
                  <lido:genderActor>female</lido:genderActor>
                </lido:actor>
                <lido:roleActor><lido:conceptID lido:type="URI">https://terms.example.org/etcher</lido:conceptID><lido:term>etcher</lido:term></lido:roleActor>
                <lido:extentActor>the sky</lido:extentActor>
              </lido:actorInRole>
            </lido:eventActor>
            <lido:eventActor>
              <lido:actorInRole>
                <lido:actor lido:type="corporation">
                  <lido:actorID lido:type="local" lido:source="House names">a2</lido:actorID>
                  <lido:nameActorSet><lido:appellationValue>Marrowby Press</lido:appellationValue></lido:nameActorSet>
                  <lido:vitalDatesActor><lido:earliestDate>1870</lido:earliestDate><lido:latestDate>1899</lido:latestDate></lido:vitalDatesActor>
                </lido:actor>
                <lido:roleActor><lido:term>printer</lido:term></lido:roleActor>
              </lido:actorInRole>
            </lido:eventActor>
            <lido:eventActor>
              <lido:actorInRole>
                <lido:actor><lido:nameActorSet><lido:appellationValue>Tidewell, Noah</lido:appellationValue></lido:nameActorSet></lido:actor>
                <lido:attributionQualifierActor>after</lido:attributionQualifierActor>
              </lido:actorInRole>
            </lido:eventActor>
            <lido:eventActor>
              <lido:actorInRole>
                <lido:actor><lido:nameActorSet><lido:appellationValue>Inkwell, Ida</lido:appellationValue></lido:nameActorSet></lido:actor>
                <lido:roleActor><lido:term>colourist</lido:term></lido:roleActor>
                <lido:attributionQualifierActor>attributed to</lido:attributionQualifierActor>
              </lido:actorInRole>
            </lido:eventActor>
            <lido:culture><lido:term>Island culture</lido:term></lido:culture>
            <lido:eventDate><lido:displayDate>c. 1881</lido:displayDate><lido:date><lido:earliestDate>1879</lido:earliestDate><lido:latestDate>1883</lido:latestDate></lido:date></lido:eventDate>
            <lido:periodName><lido:term>Age of lanterns</lido:term></lido:periodName>
            <lido:eventPlace lido:type="workshop">
              <lido:displayPlace>Exampleton, on the coast</lido:displayPlace>
              <lido:place lido:politicalEntity="town">
                <lido:placeID lido:type="URI">https://places.example.org/exampleton</lido:placeID>
                <lido:namePlaceSet><lido:appellationValue>Exampleton</lido:appellationValue></lido:namePlaceSet>
                <lido:gml><gml:Point><gml:pos>0.5 0.25</gml:pos></gml:Point></lido:gml>
                <lido:partOfPlace>
                  <lido:namePlaceSet><lido:appellationValue>Fog County</lido:appellationValue></lido:namePlaceSet>
                  <lido:partOfPlace><lido:namePlaceSet><lido:appellationValue>Exampleland</lido:appellationValue></lido:namePlaceSet></lido:partOfPlace>
                </lido:partOfPlace>
                <lido:placeClassification><lido:term>port</lido:term></lido:placeClassification>
              </lido:place>
            </lido:eventPlace>
            <lido:eventMethod><lido:term>hand printing</lido:term></lido:eventMethod>
            <lido:eventMaterialsTech>
              <lido:displayMaterialsTech>Etching on paper</lido:displayMaterialsTech>
              <lido:materialsTech>
                <lido:termMaterialsTech lido:type="material"><lido:conceptID lido:type="URI">https://terms.example.org/paper</lido:conceptID><lido:term>paper</lido:term></lido:termMaterialsTech>
                <lido:termMaterialsTech lido:type="technique"><lido:term>etching</lido:term></lido:termMaterialsTech>
                <lido:extentMaterialsTech>whole sheet</lido:extentMaterialsTech>
                <lido:sourceMaterialsTech>Seen under a lens</lido:sourceMaterialsTech>
              </lido:materialsTech>
            </lido:eventMaterialsTech>
            <lido:thingPresent><lido:displayObject>The copper plate</lido:displayObject></lido:thingPresent>
            <lido:relatedEventSet>
              <lido:relatedEvent><lido:displayEvent>The lantern festival</lido:displayEvent></lido:relatedEvent>
              <lido:relatedEventRelType><lido:term>made for</lido:term></lido:relatedEventRelType>
            </lido:relatedEventSet>
            <lido:eventDescriptionSet><lido:descriptiveNoteValue>Printed in one night.</lido:descriptiveNoteValue></lido:eventDescriptionSet>
          </lido:event>
        </lido:eventSet>
        <lido:eventSet>
          <lido:event>
            <lido:eventType><lido:term>Acquisition</lido:term></lido:eventType>
            <lido:eventActor>
              <lido:actorInRole>
                <lido:actor><lido:nameActorSet><lido:appellationValue>Marrowby, Tom</lido:appellationValue></lido:nameActorSet></lido:actor>
                <lido:roleActor><lido:term>seller</lido:term></lido:roleActor>
              </lido:actorInRole>
            </lido:eventActor>
            <lido:eventDate><lido:displayDate>March 1987</lido:displayDate></lido:eventDate>
            <lido:eventDescriptionSet lido:type="price"><lido:descriptiveNoteValue>EUR 4321</lido:descriptiveNoteValue></lido:eventDescriptionSet>
          </lido:event>
        </lido:eventSet>
        <lido:eventSet>
          <lido:displayEvent>Shown with a frame lent by Silas Hush.</lido:displayEvent>
          <lido:event>
            <lido:eventID lido:type="URI">https://museum.example.org/exhibitions/fog</lido:eventID>
            <lido:eventType><lido:term>Exhibition</lido:term></lido:eventType>
            <lido:eventName><lido:appellationValue>Fog!</lido:appellationValue></lido:eventName>
            <lido:eventActor>
              <lido:actorInRole>
                <lido:actor><lido:nameActorSet><lido:appellationValue>Hush, Silas</lido:appellationValue></lido:nameActorSet></lido:actor>
                <lido:roleActor><lido:term>lender</lido:term></lido:roleActor>
              </lido:actorInRole>
            </lido:eventActor>
            <lido:eventDate><lido:date><lido:earliestDate>1999-05-01</lido:earliestDate><lido:latestDate>1999-08-31</lido:latestDate></lido:date></lido:eventDate>
          </lido:event>
        </lido:eventSet>
      </lido:eventWrap>
      <lido:objectRelationWrap>
        <lido:subjectWrap>
          <lido:subjectSet>
            <lido:displaySubject>The keeper on her rock</lido:displaySubject>
            <lido:subject lido:type="description">
              <lido:extentSubject>front</lido:extentSubject>
              <lido:subjectConcept><lido:conceptID lido:type="URI">https://terms.example.org/lighthouse</lido:conceptID><lido:term>lighthouses</lido:term></lido:subjectConcept>
              <lido:subjectActor><lido:actor><lido:nameActorSet><lido:appellationValue>Old Barnacle</lido:appellationValue></lido:nameActorSet></lido:actor></lido:subjectActor>
              <lido:subjectDate><lido:displayDate>1870</lido:displayDate></lido:subjectDate>
              <lido:subjectEvent><lido:displayEvent>The great storm</lido:displayEvent></lido:subjectEvent>
              <lido:subjectPlace><lido:displayPlace>Gull Rock</lido:displayPlace></lido:subjectPlace>
              <lido:subjectObject><lido:displayObject>The old lamp</lido:displayObject></lido:subjectObject>
            </lido:subject>
          </lido:subjectSet>
        </lido:subjectWrap>
        <lido:relatedWorksWrap>
          <lido:relatedWorkSet>
            <lido:relatedWork><lido:object><lido:objectID lido:type="local">EX-2</lido:objectID></lido:object></lido:relatedWork>
            <lido:relatedWorkRelType><lido:term>part of</lido:term></lido:relatedWorkRelType>
          </lido:relatedWorkSet>
          <lido:relatedWorkSet>
            <lido:relatedWork>
              <lido:displayObject>The Lantern Almanac</lido:displayObject>
              <lido:object>
                <lido:objectWebResource>https://library.example.org/almanac</lido:objectWebResource>
                <lido:objectID lido:type="local">B 9</lido:objectID>
                <lido:objectNote>Page 12</lido:objectNote>
              </lido:object>
            </lido:relatedWork>
            <lido:relatedWorkRelType><lido:term>reproduced in</lido:term></lido:relatedWorkRelType>
          </lido:relatedWorkSet>
        </lido:relatedWorksWrap>
      </lido:objectRelationWrap>
    </lido:descriptiveMetadata>
    <lido:administrativeMetadata xml:lang="en">
      <lido:rightsWorkWrap>
        <lido:rightsWorkSet>
          <lido:rightsType><lido:term>copyright</lido:term></lido:rightsType>
          <lido:rightsDate><lido:earliestDate>1881</lido:earliestDate><lido:latestDate>1990</lido:latestDate></lido:rightsDate>
          <lido:rightsHolder><lido:legalBodyName><lido:appellationValue>Quillfeather Estate</lido:appellationValue></lido:legalBodyName></lido:rightsHolder>
          <lido:creditLine>By leave of the estate</lido:creditLine>
        </lido:rightsWorkSet>
      </lido:rightsWorkWrap>
      <lido:recordWrap>
        <lido:recordID lido:type="local">1</lido:recordID>
        <lido:recordType><lido:term>item</lido:term></lido:recordType>
        <lido:recordSource>
          <lido:legalBodyID lido:type="URI">https://names.example.org/museum</lido:legalBodyID>
          <lido:legalBodyName><lido:appellationValue>Example Museum</lido:appellationValue></lido:legalBodyName>
        </lido:recordSource>
        <lido:recordRights><lido:rightsType><lido:term>free to copy</lido:term></lido:rightsType></lido:recordRights>
        <lido:recordInfoSet lido:type="web page">
          <lido:recordInfoID lido:type="oai">oai:example:1</lido:recordInfoID>
          <lido:recordInfoLink lido:formatResource="text/html">https://museum.example.org/1.html</lido:recordInfoLink>
          <lido:recordMetadataDate lido:type="created">2018-02-03</lido:recordMetadataDate>
          <lido:recordMetadataDate lido:type="modified">2020-06-07</lido:recordMetadataDate>
        </lido:recordInfoSet>
      </lido:recordWrap>
      <lido:resourceWrap>
        <lido:resourceSet lido:sortorder="1">
          <lido:resourceID lido:type="local">IMG 1</lido:resourceID>
          <lido:resourceRepresentation lido:type="thumbnail">
            <lido:linkResource lido:formatResource="image/jpeg">https://images.example.org/ex-1.jpg</lido:linkResource>
            <lido:resourceMeasurementsSet><lido:measurementType>width</lido:measurementType><lido:measurementUnit>pixels</lido:measurementUnit><lido:measurementValue>120</lido:measurementValue></lido:resourceMeasurementsSet>
          </lido:resourceRepresentation>
          <lido:resourceType><lido:term>digital image</lido:term></lido:resourceType>
          <lido:resourceRelType><lido:term>conservation image</lido:term></lido:resourceRelType>
          <lido:resourcePerspective><lido:term>from the front</lido:term></lido:resourcePerspective>
          <lido:resourceDescription>In raking light</lido:resourceDescription>
          <lido:resourceDateTaken><lido:displayDate>2017</lido:displayDate></lido:resourceDateTaken>
          <lido:resourceSource><lido:legalBodyName><lido:appellationValue>Example Studio</lido:appellationValue></lido:legalBodyName></lido:resourceSource>
          <lido:rightsResource><lido:creditLine>Photo: Example Studio</lido:creditLine></lido:rightsResource>
        </lido:resourceSet>
      </lido:resourceWrap>
    </lido:administrativeMetadata>
  </lido:lido>
  <lido:lido>
    <lido:lidoRecID lido:type="local">EX-2</lido:lidoRecID>
    <lido:descriptiveMetadata xml:lang="en">
      <lido:objectClassificationWrap><lido:objectWorkTypeWrap><lido:objectWorkType><lido:term>album</lido:term></lido:objectWorkType></lido:objectWorkTypeWrap></lido:objectClassificationWrap>
      <lido:objectIdentificationWrap>
        <lido:titleWrap><lido:titleSet><lido:appellationValue>Views of the coast</lido:appellationValue></lido:titleSet></lido:titleWrap>
        <lido:objectMeasurementsWrap><lido:objectMeasurementsSet><lido:displayObjectMeasurements>40 x 25 cm</lido:displayObjectMeasurements></lido:objectMeasurementsSet></lido:objectMeasurementsWrap>
      </lido:objectIdentificationWrap>
    </lido:descriptiveMetadata>
    <lido:administrativeMetadata xml:lang="en">
      <lido:recordWrap>
        <lido:recordID lido:type="local">2</lido:recordID>
        <lido:recordType><lido:term>group</lido:term></lido:recordType>
        <lido:recordSource><lido:legalBodyID lido:type="URI">https://names.example.org/museum</lido:legalBodyID><lido:legalBodyName><lido:appellationValue>Example Museum</lido:appellationValue></lido:legalBodyName></lido:recordSource>
      </lido:recordWrap>
    </lido:administrativeMetadata>
  </lido:lido>
</lido:lidoWrap>
