<!DOCTYPE rss [<!ENTITY t "a&#38;amp;"><!ENTITY i "<item><title>&t;</title></item>"><!ENTITY x SYSTEM "x"><!ENTITY % p "">
<!ELEMENT a (b|c)*><!NOTATION n SYSTEM "n"><!ATTLIST item xml:lang CDATA "en">]>
<rss version="2.0"><channel><title>T</title><link>https://example.org/</link><description>D</description>
<item><title a:b="&t;&#9;" xmlns:a="a:">&t;&#xE9;<!-- c --><?p i?></title></item>&i;
</channel></rss>
