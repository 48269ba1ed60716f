<!DOCTYPE rss [<!ENTITY sky "Sky">]>
<rss version="2.0"><channel><title>&sky;</title><link>https://example.org/</link><description/>
<item><guid isPermaLink="false">1</guid><title>&lt;![CDATA[Rain]]&gt;</title><content>Wet</content></item>
<item><title>Fog</title><content>Grey</content></item>
<item><link>https://example.org/wind</link><title>Wind</title><published>2026-03-01T09:30:00Z</published></item>
</channel></rss>
