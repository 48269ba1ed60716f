//! What an `EntryWriter` does with the writer under it.

use std::io::{self, Write};

use feed_xml::{Writer, rss};

use super::*;

/// Takes so many bytes, fails once, and then takes all.
#[derive(Debug)]
struct Flaky(Option<usize>);

impl Write for Flaky {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(room) = self.0.take() else { return Ok(bytes.len()) };
        if room == 0 {
            return Err(io::ErrorKind::TimedOut.into());
        }
        let taken = room.min(bytes.len());
        self.0 = Some(room - taken);
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn item() -> rss::Item {
    rss::Item::builder().title("One").build().unwrap()
}

#[test]
fn no_call_succeeds_on_a_torn_document() {
    let head: rss::Channel = strict(&rss_channel(""));
    let sent = feed_xml::to_string(&head).find("</channel>").unwrap();
    for room in sent..sent + "<item><title>One</title></item>".len() {
        let mut out = Writer::new().stream(Flaky(Some(room)), &head).unwrap();
        assert_eq!(out.write(&item()).unwrap_err().kind(), io::ErrorKind::TimedOut);
        // `InvalidInput` would say that the stream can go on.
        assert_eq!(out.write(&item()).unwrap_err().kind(), io::ErrorKind::Other);
        assert!(out.write_all(Vec::<rss::Item>::new()).is_err());
        assert!(out.flush().is_err());
        assert!(out.finish().unwrap_err().to_string().contains("torn"));
    }
}

#[test]
fn a_flush_sends_the_entries_so_far_and_one_that_fails_tears_the_document() {
    let head: rss::Channel = strict(&rss_channel(""));
    let mut out = Writer::new().stream(io::BufWriter::new(Vec::new()), &head).unwrap();
    out.write(&item()).unwrap();
    assert!(out.get_mut().get_ref().is_empty());
    out.flush().unwrap();
    assert!(out.get_mut().get_ref().ends_with(b"</item>"));

    let mut out = Writer::new().stream(io::BufWriter::new(Flaky(Some(3))), &head).unwrap();
    assert_eq!(out.flush().unwrap_err().kind(), io::ErrorKind::TimedOut);
    assert!(out.finish().is_err());
}
