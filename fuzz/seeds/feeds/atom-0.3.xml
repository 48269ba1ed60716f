<feed version="0.3" xmlns="http://purl.org/atom/ns#"><title mode="escaped" type="text/html">T</title><tagline>S</tagline><modified>2026-03-01T09:30:00Z</modified>
<generator url="/g">G</generator><entry><issued>2026-03-01T09:30</issued><author><name>N</name><url>/n</url></author><content mode="base64" type="text/plain">QQ==</content></entry></feed>
