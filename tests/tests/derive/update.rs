//! `update_extension` writes only what has changed.

use std::time::Duration;

use feed_xml::extension::ExtensionOn;
use feed_xml::markup::Fragment;
use feed_xml::{Code, Extension, XmlElement, atom};

use super::{NS, entry, read};

#[derive(Debug, PartialEq, Extension)]
#[feed(namespace = NS)]
struct Show {
    #[feed(alias = "no")]
    number: Option<u32>,
    length: Option<Duration>,
    #[feed(default)]
    season: u8,
    #[feed(flag)]
    live: bool,
    #[feed(rename = "mark")]
    marks: Vec<Duration>,
    file: Option<File>,
}

#[derive(Debug, PartialEq, XmlElement)]
struct File {
    #[feed(attribute)]
    size: Option<u32>,
    #[feed(attribute, alias = "w")]
    width: Option<u32>,
    name: String,
    rate: Option<u32>,
}

#[track_caller]
fn assert_updates<T: ExtensionOn<atom::Entry>>(before: &str, change: impl FnOnce(&mut T), after: &str) {
    let mut host = atom::Entry::from(entry(before));
    host.update_extension(change).unwrap();
    assert_eq!(host.markup(), entry(after).markup());
}

#[test]
fn neighbours_keep_their_spelling_and_place_readable_or_not() {
    let old = "<x:length>00:37:07</x:length><o:a/><x:no>12b</x:no><x:live>no</x:live>";
    assert_updates(old, |_: &mut Show| {}, old);
    assert_updates(old, |show: &mut Show| show.season = 2, &format!("{old}<x:season>2</x:season>"));
    assert_updates(old, |show: &mut Show| show.length = None, &old.replace("<x:length>00:37:07</x:length>", ""));
    assert_updates(old, |show: &mut Show| show.live = true, &old.replace("<x:live>no</x:live>", "<x:live/>"));
}

#[test]
fn a_field_that_is_set_replaces_all_that_stood_for_it() {
    let set = |show: &mut Show| show.number = Some(3);
    assert_updates("<x:no>12b</x:no>", set, "<x:number>3</x:number>");
    assert_updates("<x:no>1</x:no><x:number>2</x:number>", set, "<x:no>3</x:no>");
    assert_updates("<x:number/>", set, "<x:number>3</x:number>");
    assert_updates("", set, "<x:number>3</x:number>");
}

#[test]
fn a_change_inside_an_element_leaves_the_rest_of_it() {
    let old = "<x:file size='big' w='007' o:a=''> <x:rate>fast</x:rate> <x:new/> <x:name o:b=''>a</x:name> </x:file>";
    let file = |change: fn(&mut File)| move |show: &mut Show| change(show.file.as_mut().unwrap());
    assert_updates(old, file(|file| file.name = "b".into()), &old.replace(">a<", ">b<"));
    assert_updates(old, file(|file| file.size = Some(1)), &old.replace("big", "1"));
    assert_updates(old, file(|file| file.width = Some(8)), &old.replace("007", "8"));
    assert_updates(old, file(|file| file.width = None), &old.replace("w='007'", ""));
}

#[test]
fn a_list_keeps_the_items_that_stay_and_those_that_cannot_be_read() {
    let marks = |texts: &str| texts.split(' ').map(|text| format!("<x:mark>{text}</x:mark>")).collect::<String>();
    let check = |change: fn(&mut Vec<Duration>), after| {
        assert_updates(&marks("0:01 soon 0:02"), |show: &mut Show| change(&mut show.marks), &marks(after));
    };
    check(|marks| marks.push(Duration::ZERO), "0:01 soon 0:02 0");
    check(|marks| marks.insert(0, Duration::ZERO), "0 soon 0:01 0:02");
    check(|marks| marks[1] *= 2, "0:01 soon 4");
    check(|marks| _ = marks.remove(0), "soon 0:02");
    check(|marks| marks.reverse(), "0:02 soon 0:01");
    check(Vec::clear, "soon");
}

#[test]
fn what_was_passed_over_does_not_take_the_place_of_the_new_value() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    enum State {
        Open,
        Late,
        Shut,
    }
    assert_updates("<x:Open/><x:Late/>", |state: &mut State| *state = State::Shut, "<x:Shut/>");
}

#[test]
fn a_required_part_that_is_bad_is_an_error() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "price", namespace = NS)]
    struct Price(u32);

    for (markup, code) in [("", Code::MISSING), ("<x:price>free</x:price>", Code::INVALID_NUMBER)] {
        let mut host = atom::Entry::from(entry(markup));
        assert_eq!(host.update_extension(|price: &mut Price| price.0 = 4).unwrap_err().violations()[0].code(), code);
        assert_eq!(host.markup(), entry(markup).markup());
        assert_updates(markup, |price: &mut Option<Price>| *price = Some(Price(4)), "<x:price>4</x:price>");
    }
}

#[test]
fn fields_stay_in_their_published_order() {
    let old = "<x:season>1</x:season><x:length>5</x:length><x:number>2</x:number>";
    assert_updates(old, |show: &mut Show| show.season = 3, &old.replace('1', "3"));
}

#[test]
fn an_element_keeps_what_is_unknown_when_it_gets_its_first_field_or_loses_its_last() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "sound", namespace = NS)]
    struct Sound {
        rate: Option<u32>,
    }
    let (without, with) = ("<x:sound><x:new/></x:sound>", "<x:sound><x:new/><x:rate>8</x:rate></x:sound>");
    assert_updates(without, |sound: &mut Sound| sound.rate = Some(8), with);
    assert_updates(with, |sound: &mut Sound| sound.rate = None, without);
}

#[test]
fn mixed_content_is_replaced_whole_and_its_neighbours_stay() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Note {
        length: Duration,
        body: Fragment,
    }
    let note = |body: &str| format!("<x:length>0:05</x:length><x:body>{body}</x:body>");
    for (before, after) in [("a <o:b/>", "<o:b/>"), ("<o:b/>", "a <o:b/>")] {
        let body = read::<Note>(&note(after)).body;
        assert_updates(&note(before), |note: &mut Note| note.body = body, &note(after));
    }
}

#[test]
fn text_and_the_children_beside_it_change_apart() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "t", namespace = NS)]
    struct Track {
        #[feed(text)]
        title: String,
        rate: Option<u32>,
        length: Option<Duration>,
    }
    let old = "<x:t><x:rate>fast</x:rate>a <o:b>b</o:b><x:length o:c=''>0:05</x:length></x:t>";
    assert_updates(old, |track: &mut Track| track.rate = Some(8), &old.replace("fast", "8"));
    assert_updates(old, |track: &mut Track| track.length = Some(Duration::ZERO), &old.replace("0:05", "0"));
    // A child that no field takes was read as part of the text.
    assert_updates(old, |track: &mut Track| track.title = "c".into(), &old.replace("a <o:b>b</o:b>", "c"));
    let untitled = "<x:t><x:rate>fast</x:rate></x:t>";
    assert_updates(untitled, |track: &mut Track| track.title = "c".into(), "<x:t><x:rate>fast</x:rate>c</x:t>");
}

#[test]
fn the_fields_beside_mixed_content_stay_as_they_are() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "t", namespace = NS)]
    struct Cue {
        rate: Option<u32>,
        start: Option<Duration>,
        #[feed(flatten)]
        body: Fragment,
        end: Option<Duration>,
    }
    let old = "<x:t><x:rate>fast</x:rate><x:start o:c=''>0:05</x:start>a <o:b/><x:end>soon</x:end></x:t>";
    assert_updates(old, |cue: &mut Cue| cue.body.push_text("c"), &old.replace("<o:b/>", "<o:b/>c"));
    assert_updates(old, |cue: &mut Cue| cue.end = Some(Duration::ZERO), &old.replace("soon", "0"));
    assert_updates("<x:t>a</x:t>", |cue: &mut Cue| cue.rate = Some(8), "<x:t><x:rate>8</x:rate>a</x:t>");
}

#[test]
fn a_second_choice_goes_with_the_first_and_costs_nothing_else() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    enum State {
        Open,
        Late,
        Shut,
    }
    let shut = |(_, state): &mut (Show, State)| *state = State::Shut;
    assert_updates("<x:no>12b</x:no><x:Open/><x:Late/>", shut, "<x:no>12b</x:no><x:Shut/>");
}

#[test]
fn what_could_be_read_can_be_read_afterwards() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "t", namespace = NS, tag = "kind")]
    enum Source {
        File { rate: Option<u32> },
        Note(String),
    }
    let note = |source: &mut Source| *source = Source::Note("a".into());
    assert_updates("<x:t kind='File'><x:rate/></x:t>", note, "<x:t kind='Note'>a</x:t>");
    let blank = |source: &mut Source| *source = Source::Note(String::new());
    assert_updates("<x:t kind='File'><x:rate>8</x:rate><x:new/></x:t>", blank, "<x:t kind='Note'/>");
}
