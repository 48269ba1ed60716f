<feed xmlns="http://www.w3.org/2005/Atom" xmlns:s="https://example.org/ns/shapes" xmlns:v="https://example.org/ns/values"
      xmlns:r="https://example.org/ns/review" xmlns:m="http://search.yahoo.com/mrss" xml:space="preserve">
  <title>Recursion, mixed content and values</title>
  <link href="https://example.org/" s:count="3"/>
  <author><name>Example Editor</name><r:review stars="1"/></author>
  <entry>
    <id>urn:example:1</id>
    <s:node id="1"><s:node id="2"><s:node/></s:node></s:node>
    <s:ping><s:pong><s:ping><s:pong n="1"/></s:ping></s:pong></s:ping>
    <s:tree><s:tree>leaf</s:tree><s:tree/></s:tree>
    <s:prose lang="en">Some <s:b>bold</s:b> words</s:prose>
    <s:page><div xmlns="http://www.w3.org/1999/xhtml"><p>One</p></div></s:page>
    <s:price unit="EUR">4</s:price>
    <v:truth>true</v:truth><v:answer>yes</v:answer><v:count> 4 </v:count><v:large>5000000000</v:large>
    <v:signed>1</v:signed><v:real>1</v:real><v:zip>007</v:zip><v:cents>1.50</v:cents><v:blank>1</v:blank>
    <v:at>2026-03-01T09:30:00Z</v:at><v:day>2026-03-01</v:day><v:sent>Sun, 01 Mar 2026 09:30:00 +0000</v:sent>
    <v:start>00:01:30</v:start><v:page>https://example.org/</v:page><v:mail>editor@example.org</v:mail>
    <v:kind>audio/mpeg</v:kind><v:word>re:union</v:word><v:nan>NaN</v:nan>
    <r:review stars="4"/><r:review stars="5"/>
    <m:rating>nonadult</m:rating>
  </entry>
  <entry>
    <id>urn:example:2</id>
    <s:prose>Plain</s:prose>
    <s:price unit="EUR"> </s:price>
    <v:signed>-1</v:signed><v:real>1.5</v:real><v:blank/>
    <rating xmlns="http://search.yahoo.com/mrss/" scheme="urn:simple">adult</rating>
  </entry>
</feed>
