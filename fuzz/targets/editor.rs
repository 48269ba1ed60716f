#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| feed_fuzz::editor(bytes));
feed_fuzz::mutate_markup!();
