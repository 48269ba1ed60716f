<!DOCTYPE rss PUBLIC "-//Netscape Communications//DTD RSS 0.91//EN" "rss-0.91.dtd">
<rss version="0.91"><channel><title>T</title><link>https://example.org/</link><description>D</description>
<image><url>a:i</url><title>I</title><link>a:l</link><width>88</width><height>31</height></image>
<textinput><title>T</title><description>D</description><name>q</name><link>a:q</link></textinput>
<skipHours><hour>1</hour><hour>2</hour></skipHours><skipDays><day>Monday</day></skipDays>
</channel></rss>
