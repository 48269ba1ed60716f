<rss version="2.0" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:sy="http://purl.org/rss/1.0/modules/syndication/" xmlns:atom="http://www.w3.org/2005/Atom"><channel><title>T</title><link>https://example.org/</link><description>D</description>
<atom:link rel="self" href="https://example.org/f"/><sy:updatePeriod>daily</sy:updatePeriod><sy:updateFrequency>2</sy:updateFrequency><sy:updateBase>2026-03</sy:updateBase>
<item><atom:link rel="enclosure" href="/e" length="1"/><atom:updated>2026-03-01T09:30:00Z</atom:updated><atom:author><atom:name>N</atom:name></atom:author><atom:content type="html">C</atom:content><dcterms:modified>2026</dcterms:modified></item>
</channel></rss>
