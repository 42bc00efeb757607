<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>A summer by the lake</title></titleStmt>
      <publicationStmt><p>An example for goddag.</p></publicationStmt>
      <sourceDesc><p>An invented journal.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="en">
    <body>
      <div type="entry" n="1">
        <pb n="1"/>
        <p><lb/>We reached <placeName>Geneva</placeName> at dusk, and found that
          <lb/><persName>Byron</persName> had taken the house<note place="foot">The Villa Diodati.</note> above the
          <lb/>vineyard. The rain kept us in
          <pb n="2"/><lb/>all the next day.</p>
      </div>
      <div type="entry" n="2">
        <p><lb/><persName>Shelley</persName> sailed with <persName>Byron</persName> to <placeName>Chil-
          <pb n="3"/><lb/>lon</placeName>, and came back to <placeName>Geneva</placeName> by
          <lb/>Lausanne. The rain kept us in again.</p>
      </div>
    </body>
  </text>
</TEI>
