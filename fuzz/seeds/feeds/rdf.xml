<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/" xmlns:dc="http://purl.org/dc/elements/1.1/">
<channel rdf:about="a:c"><title>T</title><link>https://example.org/</link><description>D</description><image rdf:resource="a:i"/><textinput rdf:resource="a:q"/>
<items><rdf:Seq><rdf:li rdf:resource="a:1"/></rdf:Seq></items><dc:language>en</dc:language></channel>
<image rdf:about="a:i"><title>I</title><url>a:i</url><link>a:l</link></image>
<item rdf:about="a:1"><title>1</title><link>a:1</link><dc:date>2026-03-01T09:30:00Z</dc:date><dc:creator>N</dc:creator><dc:subject>S</dc:subject></item>
<textinput rdf:about="a:q"><title>Q</title><description/><name>q</name><link>a:q</link></textinput></rdf:RDF>
