
<?xml version="1.0"?><RSS><channel xml:base="/b/" a=1><title>Café & <b>x</title><author>N</author><image>/i</image><ttl>x</ttl>
<item><link>/a b</link><author>N</author><guid>1</guid><enclosure url="www.example.org/a"/><u:n/>text<item><guid>1</guid><pubdate>2026-03-01</pubdate></item></channel><item/> 