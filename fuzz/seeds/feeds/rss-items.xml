<rss version="2.0" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:slash="http://purl.org/rss/1.0/modules/slash/" xmlns:wfw="http://wellformedweb.org/CommentAPI/"><channel><title>T</title><link>https://example.org/</link><description>D</description>
<item><title>1</title><link>https://example.org/1</link><description><![CDATA[<p>a]]></description><author>a@example.org</author><category domain="d">c</category><comments>a:c</comments>
<enclosure url="https://example.org/a" length="1" type="audio/mpeg"/><guid>https://example.org/1</guid><pubDate>Sun, 01 Mar 2026 09:30:00 GMT</pubDate><source url="a:s">S</source></item>
<item><title>2</title><guid isPermaLink="false">2</guid><content:encoded>&lt;p>b</content:encoded><slash:comments>1</slash:comments><slash:hit_parade>1,2</slash:hit_parade><wfw:commentRss>/c</wfw:commentRss></item>
</channel></rss>
