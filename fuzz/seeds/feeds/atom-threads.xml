<feed xmlns="http://www.w3.org/2005/Atom" xmlns:fh="http://purl.org/syndication/history/1.0" xmlns:nf="http://purl.org/atompub/nofollow/1.0" xmlns:thr="http://purl.org/syndication/thread/1.0" xmlns:at="http://purl.org/atompub/tombstones/1.0"><id>a:f</id><title>T</title><updated>2026-03-01T09:30:00Z</updated><author><name>N</name></author>
<fh:archive/><at:deleted-entry ref="a:0" when="2026-03-01T09:30:00Z"><at:by><name>N</name></at:by><at:comment>C</at:comment></at:deleted-entry>
<entry><id>a:1</id><title>E</title><updated>2026-03-01T09:30:00Z</updated><link href="/1" nf:follow="no"/><link rel="replies" href="/r" thr:count="2" thr:updated="2026-03-01T09:30:00Z"/>
<thr:in-reply-to ref="a:0" href="/0"/><thr:total>2</thr:total><source xml:base="/s/"><id>a:s</id><link href="s"/><rights>R</rights></source></entry>
</feed>
