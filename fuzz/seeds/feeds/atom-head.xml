<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<?xml-stylesheet href="a.css"?>
<feed xmlns="http://www.w3.org/2005/Atom"><id>a:f</id><title>T</title><updated>2026-03-01T09:30:00Z</updated><author><name>N</name></author>
<subtitle type="html">&lt;b>S</subtitle><link rel="self" href="/f" type="a/b" hreflang="en" title="t" length="1"/>
<category term="c" scheme="a:s" label="l">x</category><generator uri="/g" version="1">G</generator><icon>i</icon><logo xml:base="/b/">l</logo>
<rights xml:lang="en">R</rights><contributor><name>C</name><uri>/c</uri><email>c@example.org</email></contributor>
</feed>
