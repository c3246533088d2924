# The core fields are those whose mark is legible in the copy of the dictionary in Zhou (2004).
name: amico
title: AMICO Data Dictionary, version 1.3 (2002)
read_as: amico
source: {reader: amico}
key: [AID, XID]

labels:
  {AID: AMICO identifier, OTY: object type, OTG/OTN: title, CRG: creator, CRT: creator's name as shown,
   CRN: creator's name for sorting, CRC: creator's culture, OCG/OCT: date of creation, OOG: owner,
   OON: owner's name, OOP: owner's place, OOA: accession number, OOC: credit line,
   ORG/ORL: copyright link, RIG: related image, RIP: preferred image flag, RIL: image identifier,
   XID: media identifier, XDE: description, XPU: publisher, XRT: resource type, XAM: mode, XFO: format,
   XFE: encoding, XFD: dimensions, XFF: file size, XFC: compression, XRE: relation,
   XRY: relation type, XRI: related identifier, XRS: rights, XVV: dictionary version}

checks:
  - unless: &media {XID|XRT|XAM|XFO: true, AID: false}  # a catalogue record
    checks:
      - allowed: [AID, OTY, OPP, OST, OEN, OPD, OPA, MET, OIN, OCH, OTH, OCP, OCR, OEH, OPO, CLG,
                  OTG, MEG, OMG, CRG, OCG, STG, SUG, CXG, OOG, ORG, RWG, RIG, RMG, RDG, DCG]

      # Core fields
      - {field: AID, required: true, unique: true}
      - {field: OTY, required: true}
      - {field: OTG/OTN, required: true}
      - {field: [CRG, OOG, RIG], required: true}
      - {each: CRG, field: [CRT, CRN|CRC], required: true}
      - {field: OCG/OCT, required: true}
      - {each: OOG, field: [OON, OOP, OOA, OOC], required: true}
      - {field: ORG/ORL, required: true}
      - {each: RIG, field: [RIP, RIL], required: true}
      - field: RIG/RIP
        when: {RIG: true}
        only: ^y(es)?$
        called: preferred image
        required: true
        max: 1
        hint: give RIP the value Y in exactly one RIG

      # Fields that do not repeat
      - {field: [AID, OTY, OPD, OPA], max: 1}
      - {each: CLG, field: [CLT, CLS], max: 1}
      - {each: OTG, field: [OTN], max: 1}
      - {each: MEG, field: [MCM, MED, MDV, MDU, MEQ], max: 1}
      - {each: OMG, field: [OMD], max: 1}
      - {each: CRG, field: [CRQ, CRT, CRN, CRC, CDT, CBD, CBP, CBQ, CDD, CDP, CDQ, CAD, CGN, CRB,
                            CNO, CID], max: 1}
      - {each: OCG, field: [OCT, OCS, OCE, OCQ], max: 1}
      - {each: STG, field: [STD], max: 1}
      - {each: SUG, field: [SUP], max: 1}
      - {each: CXG, field: [CXD, CXT], max: 1}
      - {each: OOG, field: [OON], max: 1}
      - {each: ORG, field: [ORS, ORL], max: 1}
      - {each: RWG, field: [RWD, RWR, RWL], max: 1}
      - {each: RIG, field: [RIP, RID, RIR, RIL], max: 1}
      - {each: RMG, field: [RMD, RMR, RML], max: 1}
      - {each: RDG, field: [RDD, RDR, RDL], max: 1}
      - {each: DCG, field: [DCB, DCD], max: 1}

      # Values
      - {each: RIG, field: RIP, values: [Y, N, "yes", "no"]}
      - {each: MEG, field: MDV, syntax: number}
      - {each: OCG, field: [OCS, OCE], syntax: compact date}
      - severity: warning
        checks:
          - {field: AID, matches: '[A-Z_]{4}\.\S.*', form: ABCD.1999.7}
          - {each: CRG, field: [CBD, CDD], syntax: compact date}
          - {each: DCG, field: DCD, syntax: compact date}
          - {each: ORG, field: ORL, syntax: url}
          - each: RWG|RIG|RMG|RDG
            field: [RWR, RIR, RMR, RDR]
            values: &relations [IsPartOf, HasPart, IsVersionOf, HasVersion, IsFormatOf, HasFormat,
                                References, IsReferencedBy, IsBasedOn, IsBasisFor, Requires,
                                IsRequiredBy]

  - when: *media
    checks:
      - allowed: [XID, XTI, XDE, XPU, XDA, XRT, XAM, XRS, XMN, XVD, XVV, XPR, XDL, XLY, XCN, XDN,
                  XFO, XRE]

      # Core fields
      - {field: XID, required: true, unique: true}
      - {field: [XDE, XPU, XRT, XAM, XFO, XRE, XRS], required: true}
      - {each: XFO, field: [XFE, XFD, XFF, XFC], required: true}
      - {each: XRE, field: [XRY, XRI], required: true}

      # Fields that do not repeat
      - {field: [XID, XPU, XRT, XAM, XMN, XVD, XVV, XDL, XLY], max: 1}
      - {each: XFO, field: [XFE, XFP, XCM, XFD, XFF, XFC], max: 1}
      - {each: XRE, field: [XRY, XRI], max: 1}

      - severity: warning
        checks:
          - {field: XVV, required: true}
          - {field: XAM, values: [audio, image, model, multimedia, text, video]}
          - {field: [XDA, XVD], syntax: compact date}
          - {each: XRE, field: XRY, values: *relations}
