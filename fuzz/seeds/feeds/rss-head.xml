<rss version="2.0"><channel><title>T</title><link>https://example.org/</link><description>D</description>
<language>en</language><copyright>C</copyright><managingEditor>e@example.org (E)</managingEditor><webMaster>w@example.org</webMaster>
<pubDate>Sun, 01 Mar 2026 09:30:00 GMT</pubDate><lastBuildDate>01 Mar 26 09:30 EST</lastBuildDate><generator>G</generator><docs>a:d</docs><ttl>60</ttl><rating>R</rating>
<cloud domain="example.org" port="80" path="/" registerProcedure="" protocol="soap"/>
</channel></rss>
