#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| feed_fuzz::poll(bytes));
feed_fuzz::mutate_markup!();
