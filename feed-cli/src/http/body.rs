//! Decompressing a response.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;
use ureq::Body;
use ureq::http::{Response, header};

/// The body without its content coding, whose name has no case (RFC 9110, 8.4.1).
pub fn decoded(response: Response<Body>) -> Result<Box<dyn Read>, String> {
    let mut layers = 0;
    for value in response.headers().get_all(header::CONTENT_ENCODING) {
        for coding in String::from_utf8_lossy(value.as_bytes()).to_ascii_lowercase().split(',').map(str::trim) {
            match coding {
                "gzip" | "x-gzip" => layers += 1,
                "br" | "zstd" | "deflate" | "compress" | "x-compress" => {
                    return Err(format!("the server compressed it with `{coding}`, and only gzip was asked for"));
                }
                // Besides `identity`, servers put `none` or a charset here.
                _ => {}
            }
        }
    }
    // A cache may compress once more what a server has compressed.
    if layers > 2 {
        return Err("the server compressed it more than twice".into());
    }
    let raw: Box<dyn Read> = Box::new(response.into_body().into_reader());
    Ok((0..layers).fold(raw, |inner, _| Box::new(Gzip(Some(GzDecoder::new(BufReader::new(inner)))))))
}

/// The members of a gzip stream. Unlike flate2's `MultiGzDecoder` it ignores other bytes after them, as `gzip` does:
/// a cache may append a comment or a line break.
struct Gzip<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const MAGIC: [u8; 2] = [0x1F, 0x8B];
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer).map_err(named)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let next = member.get_mut().fill_buf()?;
            let has_more = next.starts_with(&MAGIC) || next == &MAGIC[..1];
            self.0 = self.0.take().filter(|_| has_more).map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// Says that the fault is in the gzip data, unless it is the connection's.
fn named(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof => {
            io::Error::new(error.kind(), format!("its gzip data is damaged or cut short: {error}"))
        }
        _ => error,
    }
}
