<feed xmlns="http://www.w3.org/2005/Atom"><id>1</id><Title>a<b>b</b></Title><author>N</author><link>/a</link><link href="a b"/><link HREF="c"/>
<entry><title type="xhtml">x</title><title/><updated>1 Mar 26</updated><content type="text/html"><p>a</p></content><entry><summary>&nbsp;& </summary></entry><icon/></feed>
