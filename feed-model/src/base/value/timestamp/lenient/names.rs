//! The words of dates: months, weekdays and what stands between them.

use std::collections::HashMap;
use std::sync::LazyLock;

use compact_str::CompactString;

use super::Refusal;
use super::parts::Meridiem;

/// A line per language. `/` parts the forms of a name; any start of three letters or more stands for it too.
const MONTHS: &[&str] = &[
    "january february march/mar april may june july august september october november december",
    "jänner feber märz/maerz/mrz april mai juni juli august september oktober november dezember",
    "januari februari maart/mrt april mei juni juli augustus september oktober november december",
    "januar februar marts/mars april maj juni juli augusti september oktober november desember",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre",
    "gener febrer març abril maig juny juliol agost setembre octubre novembre desembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie",
    "tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta \
     marraskuuta joulukuuta",
    "jaanuar veebruar märts aprill mai juuni juuli august september oktoober november detsember",
    "január február március április május június július augusztus szeptember október november december",
    "styczeń/stycznia luty/lutego marzec/marca kwiecień/kwietnia maja czerwiec/czerwca lipiec/lipca \
     sierpień/sierpnia wrzesień/września października listopada/listopadu grudzień/grudnia",
    "leden/ledna února březen/března duben/dubna květen/května červen/června/čvn červenec/července/čvc srpen/srpna \
     září říjen/října listopadu prosinec/prosince",
    "januára februára marec/marca apríla mája júna júla augusta septembra októbra novembra decembra",
    "januarja februarja marca aprila maja junija julija avgusta septembra oktobra novembra decembra",
    "siječanj/siječnja veljača/veljače ožujak/ožujka travanj/travnja svibanj/svibnja lipanj/lipnja srpanj/srpnja \
     kolovoza rujan/rujna - studeni/studenoga prosinac/prosinca",
    "январь/января февраль/февраля марта апрель/апреля май/мая июнь/июня июль/июля августа сентябрь/сентября \
     октябрь/октября ноябрь/ноября декабрь/декабря",
    "січень/січня лютий/лютого березень/березня квітень/квітня травень/травня червень/червня липень/липня \
     серпень/серпня вересень/вересня жовтень/жовтня листопада грудень/грудня",
    "януари февруари март април май юни юли август септември октомври ноември декември",
    "јануара фебруара марта априла маја јуна јула августа септембра октобра новембра децембра",
    "ιανουάριος/ιανουαρίου φεβρουάριος/φεβρουαρίου μάρτιος/μαρτίου απρίλιος/απριλίου μάιος/μαΐου ιούνιος/ιουνίου \
     ιούλιος/ιουλίου αύγουστος/αυγούστου σεπτέμβριος/σεπτεμβρίου οκτώβριος/οκτωβρίου νοέμβριος/νοεμβρίου \
     δεκέμβριος/δεκεμβρίου",
    "ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık",
    "januari februari maret/mac april mei juni juli/julai agustus/agt/ags/ogos september oktober nopember \
     desember/disember",
    "一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月",
];

/// From Monday on.
const WEEKDAYS: &[&str] = &[
    "monday tuesday wednesday/weds thursday friday saturday sunday",
    "montag/mo dienstag/di mittwoch/mi donnerstag/do freitag/fr samstag/sonnabend/sa sonntag/so",
    "maandag/ma dinsdag/di woensdag/wo donderdag/do vrijdag/vr zaterdag/za zondag/zo",
    "måndag tisdag/tirsdag onsdag torsdag fredag lördag söndag",
    "lundi mardi/mar mercredi jeudi vendredi samedi dimanche",
    "lunes martes miércoles jueves viernes sábado domingo",
    "dilluns/dl dimarts/dt dimecres/dc dijous/dj divendres/dv dissabte/ds diumenge/dg",
    "segunda terça quarta quinta sexta sábado domingo",
    "lunedì martedì mercoledì giovedì venerdì sabato domenica",
    "luni marți miercuri joi vineri sâmbătă duminică",
    "maanantaina/ma tiistaina/ti keskiviikkona/ke torstaina/to perjantaina/pe lauantaina sunnuntaina/su",
    "hétfő kedd szerda csütörtök péntek szombat vasárnap",
    "poniedziałek/pn wtorek/wt środa/śr czwartek piątek/pt sobota niedziela/nd",
    "pondělí/po úterý/út středa čtvrtek/čt pátek/pá sobota/so neděle/ne",
    "ponedjeljak utorak srijeda četvrtak petak subota nedjelja",
    "понедельник/пн/пнд вторник/вт/втр среда/ср/срд четверг/чт/чтв пятница/пт/птн суббота/сб/сбт воскресенье/вс/вск",
    "понеділок вівторок середа четвер - субота неділя/нд",
    "δευτέρα τρίτη τετάρτη πέμπτη παρασκευή σάββατο κυριακή",
    "pazartesi/pzt salı çarşamba perşembe cuma cumartesi/cmt pazar/paz",
    "senin selasa rabu kamis jumat sabtu minggu",
];

/// What a word may stand for, with January and Monday as the lowest bits.
#[derive(Clone, Copy, Default)]
pub(super) struct Name {
    pub months: u16,
    pub weekdays: u8,
    /// Croatian has the same word for the month before.
    pub is_earlier_in_croatian: bool,
}

impl Name {
    pub fn month(month: u8) -> Option<Name> {
        (1..=12).contains(&month).then(|| Name { months: 1 << (month - 1), ..Name::default() })
    }

    pub fn only_month(self) -> Result<u16, Refusal> {
        match self.months.count_ones() {
            1 => Ok(self.months.ilog2() as u16 + 1),
            _ => Err("several months have that abbreviation"),
        }
    }

    pub fn croatian_month(self) -> Option<u16> {
        self.only_month().ok().filter(|_| self.is_earlier_in_croatian).map(|month| month - 1)
    }
}

/// `word` has been through [`fold`].
pub(super) fn find(word: &str) -> Option<Name> {
    static TABLE: LazyLock<HashMap<CompactString, Name>> = LazyLock::new(|| {
        let mut table = HashMap::<_, Name>::new();
        for (word, months) in meanings(MONTHS) {
            table.entry(word).or_default().months = months;
        }
        for (word, weekdays) in meanings(WEEKDAYS) {
            table.entry(word).or_default().weekdays = weekdays as u8;
        }
        for (word, month) in [("lip", 7), ("srp", 8), ("lis", 11), ("listopad", 11), ("listopada", 11)] {
            table.insert(word.into(), Name { months: 1 << (month - 1), weekdays: 0, is_earlier_in_croatian: true });
        }
        table
    });
    TABLE.get(word).copied()
}

/// Each form and each abbreviation, with a bit for every place that it has in a line. A listed form beats the start
/// of a longer one.
fn meanings(lines: &[&str]) -> HashMap<CompactString, u16> {
    let (mut starts, mut forms) = (HashMap::new(), HashMap::new());
    for (place, name) in lines.iter().flat_map(|line| line.split(' ').enumerate()) {
        for form in name.split('/').map(fold) {
            for (end, _) in form.char_indices().skip(3) {
                *starts.entry(form[..end].into()).or_default() |= 1 << place;
            }
            *forms.entry(form).or_default() |= 1 << place;
        }
    }
    starts.extend(forms);
    starts
}

pub(super) fn is_letter(c: char) -> bool {
    c.is_alphabetic() || is_accent(c)
}

fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}')
}

/// Lower case without accents, which publishers drop as often as not.
pub(super) fn fold(word: &str) -> CompactString {
    const ACCENTED: &str = "áàâãäåăąçćčéèêěęğíìîıłńóôöőøřśşšșţțúùûüůýźžżάέήίϊΐόύώςйї";
    const PLAIN: &str = "aaaaaaaaccceeeeegiiiilnooooorssssttuuuuuyzzzαεηιιιουωσиі";
    if word.is_ascii() {
        let mut word = CompactString::new(word);
        word.make_ascii_lowercase();
        return word;
    }
    let plain = |c| ACCENTED.chars().zip(PLAIN.chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
    word.chars().flat_map(char::to_lowercase).filter(|&c| !is_accent(c)).map(plain).collect()
}

/// Ordinal endings, prepositions, and the words for "year" and "o'clock".
pub(super) fn is_filler(word: &str) -> bool {
    const FILLERS: &[&str] = &[
        "st", "nd", "rd", "th", "er", "e", "º", "ª", "o", "of", "the", "at", "on", "de", "del", "d", "a", "as", "la",
        "las", "les", "le", "el", "il", "alle", "ore", "ora", "feira", "am", "um", "den", "dem", "om", "kl", "klo",
        "r", "roku", "godz", "v", "u", "pukul", "saat", "uhr", "uur", "h", "hs", "hrs", "horas", "s", "г", "го",
        "года", "р", "року", "в", "о", "ч", "στισ",
    ];
    FILLERS.iter().any(|filler| crate::base::value::xml_string::same(filler, word))
}

/// Whether `text` starts with a word that makes the number before it an hour.
pub(super) fn ends_an_hour(text: &str) -> bool {
    let word = text.split(|c| !is_letter(c)).next().unwrap_or_default();
    meridiem(text, true).is_some() || ["h", "uhr", "uur"].iter().any(|unit| unit.eq_ignore_ascii_case(word))
}

/// Splits off a leading "a.m." or "p.m.". The Latin ones follow the time, and elsewhere `am` is German.
pub(super) fn meridiem(text: &str, after_time: bool) -> Option<(Meridiem, &str)> {
    const AM: &[&str] = &["上午", "早上", "凌晨", "午前", "오전", "ÖÖ", "π.μ", "πμ"];
    const PM: &[&str] = &["下午", "晚上", "午後", "오후", "ÖS", "μ.μ", "μμ"];
    let meridiem = match text.as_bytes().first()? {
        b'a' | b'A' if after_time => Meridiem::Am,
        b'p' | b'P' if after_time => Meridiem::Pm,
        0x80.. => {
            let after = |words: &[&str]| words.iter().find_map(|word| text.strip_prefix(word));
            return after(AM).map(|rest| (Meridiem::Am, rest)).or_else(|| Some((Meridiem::Pm, after(PM)?)));
        }
        _ => return None,
    };
    let rest = text[1..].strip_prefix('.').map_or(&text[1..], str::trim_start).strip_prefix(['m', 'M'])?;
    (!rest.starts_with(is_letter)).then_some((meridiem, rest))
}

/// Splits off a leading Chinese, Japanese or Korean weekday, which no space need follow.
pub(super) fn cjk_weekday(text: &str) -> Option<(Name, &str)> {
    let first = text.chars().next().filter(|c| !c.is_ascii())?;
    let place = |days: &str, day| days.chars().position(|c| c == day);
    let (place, rest) = match ["星期", "周", "週"].iter().find_map(|week| text.strip_prefix(week)) {
        Some(rest) => {
            let mut rest = rest.chars();
            (place("一二三四五六日天", rest.next()?)?.min(6), rest.as_str())
        }
        None => {
            let rest = &text[first.len_utf8()..];
            let rest = ["曜日", "曜", "요일"].iter().find_map(|day| rest.strip_prefix(day)).unwrap_or(rest);
            (place("月火水木金土日월화수목금토일", first).filter(|_| !rest.starts_with(['本', '時']))? % 7, rest)
        }
    };
    Some((Name { weekdays: 1 << place, ..Name::default() }, rest))
}

#[test]
fn every_listed_month_is_found_and_means_one_thing() {
    for line in MONTHS {
        assert_eq!(line.split(' ').count(), 12, "{line}");
        for (name, month) in line.split(' ').zip(1..).filter(|(name, _)| *name != "-") {
            for form in name.split('/') {
                let text = format!("13 {} 2026", form.to_uppercase());
                assert_eq!(super::parse_loose_date(&text).map(|loose| loose.date.0.month), Ok(month), "{form}");
            }
        }
    }
    assert!(WEEKDAYS.iter().all(|line| line.split(' ').count() == 7));
}
