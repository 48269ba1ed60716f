<rss version="2.0" xmlns:podcast="https://podcastindex.org/namespace/1.0"><channel><title>T</title><link>https://example.org/</link><description>D</description>
<podcast:guid>527dda32-a0de-5105-a042-cb475b5f7d11</podcast:guid><podcast:locked>yes</podcast:locked><podcast:medium>music</podcast:medium><podcast:trailer url="/t" pubdate="Sun, 01 Mar 2026 09:30:00 GMT">T</podcast:trailer>
<podcast:liveItem status="live" start="2026-03-01T09:30:00Z"><title>L</title><podcast:person role="host">N</podcast:person></podcast:liveItem>
<item><podcast:soundbite startTime="1.5" duration="2"/><podcast:episode>1.5</podcast:episode><podcast:transcript url="/t" type="text/vtt" language="en"/>
<podcast:value type="t" method="m"><podcast:valueRecipient type="n" address="a" split="1"/></podcast:value></item>
</channel></rss>
