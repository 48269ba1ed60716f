<rss version="2.0" xmlns:d=" http://purl.org/dc/elements/1.1/"><channel><title>Sky</title><link>https://example.org/</link><description/>
<item><guid isPermaLink="false">1</guid><title>Rain</title><d:creator>Example Editor</d:creator></item>
</channel></rss>
