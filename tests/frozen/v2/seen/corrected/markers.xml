<rss version="2.0"><channel><title>Sky</title><link>https://example.org/</link><description/>
<item><guid isPermaLink="false">1</guid><title>&lt;![CDATA[Rain]]&gt;</title></item>
<item><title>&lt;![CDATA[Fog]]&gt;</title><description>Grey</description></item>
<item><title>Wind</title><category>&lt;![CDATA[Weather]]&gt;</category></item>
</channel></rss>
