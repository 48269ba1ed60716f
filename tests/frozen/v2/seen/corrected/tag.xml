<rss version="2.0"><channel><title>Sky</title><link>https://example.org/</link><description/>
<item><title>Rain</title><enclosure url="https://example.org/rain.mp3" length="9" type="audio/mpeg"/></item>
</channel></rss>
