//! The lists of names that specifications refer to.

/// Apple's categories, each followed by its subcategories.
pub const CATEGORIES: &[&str] = &[
    "Arts|Books|Design|Fashion & Beauty|Food|Performing Arts|Visual Arts",
    "Business|Careers|Entrepreneurship|Investing|Management|Marketing|Non-Profit",
    "Comedy|Comedy Interviews|Improv|Stand-Up",
    "Education|Courses|How To|Language Learning|Self-Improvement",
    "Fiction|Comedy Fiction|Drama|Science Fiction",
    "Government",
    "Health & Fitness|Alternative Health|Fitness|Medicine|Mental Health|Nutrition|Sexuality",
    "History",
    "Kids & Family|Education for Kids|Parenting|Pets & Animals|Stories for Kids",
    "Leisure|Animation & Manga|Automotive|Aviation|Crafts|Games|Hobbies|Home & Garden|Video Games",
    "Music|Music Commentary|Music History|Music Interviews",
    "News|Business News|Daily News|Entertainment News|News Commentary|Politics|Sports News|Tech News",
    "Religion & Spirituality|Buddhism|Christianity|Hinduism|Islam|Judaism|Religion|Spirituality",
    "Science|Astronomy|Chemistry|Earth Sciences|Life Sciences|Mathematics|Natural Sciences|Nature|Physics|\
     Social Sciences",
    "Society & Culture|Documentary|Personal Journals|Philosophy|Places & Travel|Relationships",
    "Sports|Baseball|Basketball|Cricket|Fantasy Sports|Football|Golf|Hockey|Rugby|Running|Soccer|Swimming|Tennis|\
     Volleyball|Wilderness|Wrestling",
    "Technology",
    "True Crime",
    "TV & Film|After Shows|Film History|Film Interviews|Film Reviews|TV Reviews",
];

/// What Apple's earlier lists had and the present one lacks.
pub const FORMER_CATEGORIES: &[&str] = &[
    "Arts|Literature",
    "Arts & Entertainment|Architecture|Books|Design|Entertainment|Games|Performing Arts|Photography|Poetry|\
     Science Fiction",
    "Audio Blogs",
    "Business|Business News|Finance|Management & Marketing|News|Shopping",
    "Education|Education Technology|Educational Technology|Higher Education|K-12|Language Courses|Training",
    "Family",
    "Food",
    "Games & Hobbies|Automotive|Aviation|Hobbies|Other Games|Video Games",
    "Government & Organizations|Local|National|Non-Profit|Regional",
    "Health|Alternative Health|Diet & Nutrition|Fitness|Fitness & Nutrition|Mental Health|\
     Relationships|Self-Help|Sexuality",
    "International|Australian|Belgian|Brazilian|Canadian|Chinese|Dutch|French|German|Hebrew|Italian|Japanese|\
     Norwegian|Polish|Portuguese|Spanish|Swedish",
    "Movies & Television",
    "News & Politics",
    "Politics",
    "Public Radio",
    "Religion & Spirituality|New Age|Other|Philosophy",
    "Science & Medicine|Medicine|Natural Sciences|Social Sciences",
    "Society & Culture|History",
    "Sports & Recreation|Amateur|College & High School|Outdoor|Professional",
    "Talk Radio",
    "Technology|Computers|Developers|Gadgets|Information Technology|News|Operating Systems|Podcasting|\
     Smart Phones|Software How-To|Tech News|Text/Speech",
    "Transportation|Automotive|Aviation|Bicycles|Commuting",
    "Travel",
];

/// The codes of ISO 3166-1 alpha-2.
pub const COUNTRIES: &str = "AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT BV BW BY \
     BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK \
     FM FO FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR \
     IS IT JE JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK \
     ML MM MN MO MP MQ MR MS MT MU MV MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM \
     PN PR PS PT PW PY QA RE RO RS RU RW SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF \
     TG TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW";

/// The role codes of the European Broadcasting Union, which are Media RSS's `urn:ebu`.
pub const EBU_ROLES: &str = "actor|adaptor|anchor person|animal trainer|animator|announcer|armourer|art director|artist/performer|\
     assistant camera|assistant chief lighting technician|assistant director|assistant producer|\
     assistant visual editor|author|broadcast assistant|broadcast journalist|camera operator|carpenter|casting|\
     causeur|chief lighting technician|choir|choreographer|clapper loader|commentary or commentator|\
     commissioning broadcaster|composer|computer programmer|conductor|consultant|continuity checker|\
     correspondent|costume designer|dancer|dialogue coach|director|director of photography|distribution company|\
     draughtsman|dresser|dubber|editor|editor/producer|ensemble|executive producer|expert|fight director|\
     floor manager|focus puller|foley artist|foley editor|foley mixer|graphic assistant|graphic designer|\
     greensman|grip|hairdresser|illustrator|interviewed guest|interviewer|key character|key grip|key talents|\
     leadman|librettist|lighting director|lighting technician|location manager|lyricist|make up artist|\
     manufacturer|matte artist|music arranger|music group|musician|news reader|orchestra|participant|\
     photographer|post-production editor|producer|production assistant|production company|production department|\
     production manager|production secretary|programme production researcher|property manager|publishing company|\
     puppeteer|pyrotechnician|reporter|rigger|runner|scenario|scenic operative|script supervisor|\
     second assistant camera|second assistant director|second unit director|set designer|set dresser|\
     sign language|singer|sound designer|sound mixer|sound recordist|special effects|stunts|subtitles|\
     technical director|translation|transportation manager|treatment/programme proposal|\
     treatment proposal|video editor|vision mixer|visual editor|visual effects|wardrobe|witness";

/// The groups of the Podcast Taxonomy.
pub const PERSON_GROUPS: &str = "administration|audio post-production|audio production|cast|community|\
     creative direction|misc.|video post-production|video production|visuals|writing";

/// The roles of the Podcast Taxonomy.
pub const PERSON_ROLES: &str = "announcer|assistant camera|assistant director|assistant editor|associate producer|\
     audio editor|audio engineer|author|booking coordinator|camera grip|camera operator|co-host|co-writer|composer|\
     consultant|content manager|cover art designer|creative director|development producer|director|editor|\
     editorial director|executive producer|fact checker|foley artist|graphic designer|guest|guest host|guest writer|\
     host|intern|lighting designer|logger|managing editor|marketing manager|music contributor|music production|\
     narrator|post production engineer|producer|production assistant|production coordinator|\
     remote recording engineer|reporter|researcher|sales manager|sales representative|script coordinator|\
     script editor|senior producer|social media manager|songwriter|sound designer|story editor|studio coordinator|\
     technical director|technical manager|theme music|transcriber|translator|voice actor|writer";

/// The licences that Podcasting 2.0 lists as well known.
pub const LICENSES: &str = "arr|cc-by-4.0|cc-by-nc-4.0|cc-by-nc-nd-4.0|pod-v4v-1.0";

/// Whether a list of names separated by `|` has `name`, in any letter case.
pub fn has(list: &str, name: &str) -> bool {
    list.split('|').any(|known| known.eq_ignore_ascii_case(name))
}
