//! What is legal but unwise.

codes! {
    ODD_DATE = Warning "odd-date": "A legal date in a form that many readers get wrong.";
    UNKEPT_CHARACTER = Warning "unkept-character": "A JSON escape stands for a character that the model's text cannot hold.";
    OLD_SPELLING = Warning "old-spelling": "A name as RSS 0.91 allowed it, which is written the later way.";
    UNKEPT_MARKUP = Warning "unkept-markup": "Legal markup in a place where the model keeps none.";
    SEQ_MISMATCH = Warning "seq-mismatch": "The `rdf:Seq` does not list the items as they stand.";
}
