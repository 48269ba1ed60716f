<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://my.netscape.com/rdf/simple/0.9/"><channel><title>T</title><link>https://example.org/</link></channel>
<item><link>/1</link></item><item><link>/1</link></item></rdf:RDF>
