<rss version="2.0" xmlns:georss="http://www.georss.org/georss" xmlns:media="http://search.yahoo.com/mrss/"><channel><title>T</title><link>https://example.org/</link><description>D</description>
<item><media:group><media:content url="/v" type="video/mp4" duration="1.5" bitrate="128" isDefault="true"><media:title type="html">T</media:title></media:content><media:thumbnail url="/t" time="0:01"/></media:group>
<media:restriction relationship="allow" type="country">au us</media:restriction><media:community><media:starRating average="3.5"/><media:tags>a, b</media:tags></media:community>
<georss:point>1.5 -2</georss:point><georss:line>1 2 3 4</georss:line><georss:box>1 2 3 4</georss:box><georss:elev>1e3</georss:elev></item>
</channel></rss>
