//! Each setter is given the value that another container has, and must leave a valid one.

use feed_xml::{Invalid, atom, json, rdf, rss};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// What a setter returns.
trait Outcome {
    fn is_refusal(&self) -> bool;
}

impl Outcome for () {
    fn is_refusal(&self) -> bool {
        false
    }
}

impl Outcome for Result<(), Invalid> {
    fn is_refusal(&self) -> bool {
        self.is_err()
    }
}

/// A property for each container. Each setter comes with its argument, if any, from the draft of the other container.
macro_rules! setters {
    ($($test:ident: $module:ident::$container:ident |$other:ident| { $($setter:ident: $argument:expr),* })*) => {
        proptest! {
            #![proptest_config(ProptestConfig {
                cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
            })]
            $(
                #[test]
                fn $test(original: $module::$container, other: $module::$container) {
                    let $other = other.into_draft();
                    $(if let Some(argument) = $argument {
                        let mut changed = original.clone();
                        if changed.$setter(argument).is_refusal() {
                            prop_assert_eq!(&changed, &original, "{}", stringify!($setter));
                        }
                        prop_assert_eq!(changed.clone().into_draft().finish(), Ok(changed), "{}", stringify!($setter));
                    })*
                }
            )*
        }
    };
}

setters! {
    atom_category: atom::Category |it| {
        set_term: it.term, set_scheme: it.scheme, set_label: it.label
    }
    atom_inline_content: atom::InlineContent |it| {
        set_media_type: it.media_type, set_body: it.body
    }
    atom_external_content: atom::ExternalContent |it| {
        set_src: it.src, set_media_type: it.media_type
    }
    atom_entry: atom::Entry |it| {
        set_id: it.id, set_title: it.title, set_updated: it.updated, set_published: it.published,
        set_authors: Some(it.authors), set_contributors: Some(it.contributors), set_links: Some(it.links),
        set_categories: Some(it.categories), set_rights: it.rights, set_source: it.source.map(|it| *it),
        set_summary: it.summary, try_set_content: it.content
    }
    atom_feed: atom::Feed |it| {
        set_id: it.id, set_title: it.title, set_subtitle: it.subtitle, set_updated: it.updated,
        set_authors: Some(it.authors), set_contributors: Some(it.contributors), set_links: Some(it.links),
        set_categories: Some(it.categories), set_generator: it.generator, set_icon: it.icon, set_logo: it.logo,
        set_rights: it.rights, set_stylesheets: Some(it.stylesheets), set_entries: Some(it.entries)
    }
    atom_generator: atom::Generator |it| {
        set_name: it.name, set_uri: it.uri, set_version: it.version
    }
    atom_link: atom::Link |it| {
        set_href: it.href, set_rel: it.rel, set_media_type: it.media_type, set_hreflang: it.hreflang,
        set_title: it.title, set_length: it.length
    }
    atom_person: atom::Person |it| {
        set_name: it.name, set_uri: it.uri, set_email: it.email
    }
    atom_source: atom::Source |it| {
        set_id: it.id, set_title: it.title, set_subtitle: it.subtitle, set_updated: it.updated,
        set_authors: Some(it.authors), set_contributors: Some(it.contributors), set_links: Some(it.links),
        set_categories: Some(it.categories), set_generator: it.generator, set_icon: it.icon, set_logo: it.logo,
        set_rights: it.rights
    }
    rss_category: rss::Category |it| {
        set_term: it.term, set_domain: it.domain
    }
    rss_channel: rss::Channel |it| {
        set_version: it.version, set_title: it.title, set_link: it.link, set_description: it.description,
        set_language: it.language, set_copyright: it.copyright, set_managing_editor: it.managing_editor,
        set_web_master: it.web_master, set_pub_date: it.pub_date, set_last_build_date: it.last_build_date,
        set_categories: Some(it.categories), set_generator: it.generator, set_docs: it.docs, set_cloud: it.cloud,
        set_ttl: it.ttl, set_image: it.image, set_rating: it.rating, set_text_input: it.text_input,
        set_skip_hours: it.skip_hours, set_skip_days: it.skip_days, set_stylesheets: Some(it.stylesheets),
        set_items: Some(it.items)
    }
    rss_cloud: rss::Cloud |it| {
        set_domain: it.domain, set_port: it.port, set_path: it.path, set_register_procedure: it.register_procedure,
        set_protocol: it.protocol
    }
    rss_enclosure: rss::Enclosure |it| {
        set_url: it.url, set_length: it.length, set_media_type: it.media_type
    }
    rss_guid: rss::Guid |it| {
        set_value: it.value, set_is_permalink: it.is_permalink
    }
    rss_image: rss::Image |it| {
        set_url: it.url, set_title: it.title, set_link: it.link, set_width: it.width, set_height: it.height,
        set_description: it.description
    }
    rss_item: rss::Item |it| {
        set_title: it.title, set_link: it.link, set_description: it.description, set_author: it.author,
        set_categories: Some(it.categories), set_comments: it.comments, set_enclosures: Some(it.enclosures),
        set_guid: it.guid, set_pub_date: it.pub_date, set_source: it.source.map(|it| *it)
    }
    rss_skip_hours: rss::SkipHours |it| {
        set_hours: Some(it.hours)
    }
    rss_skip_days: rss::SkipDays |it| {
        set_days: Some(it.days)
    }
    rss_source: rss::Source |it| {
        set_url: it.url, set_title: it.title
    }
    rss_text_input: rss::TextInput |it| {
        set_title: it.title, set_description: it.description, set_name: it.name, set_link: it.link
    }
    rdf_channel: rdf::Channel |it| {
        set_about: it.about, set_title: it.title, set_link: it.link, set_description: it.description,
        set_image: it.image, set_text_input: it.text_input, set_stylesheets: Some(it.stylesheets),
        set_items: Some(it.items)
    }
    rdf_image: rdf::Image |it| {
        set_about: it.about, set_title: it.title, set_url: it.url, set_link: it.link
    }
    rdf_item: rdf::Item |it| {
        set_about: it.about, set_title: it.title, set_link: it.link, set_description: it.description
    }
    rdf_text_input: rdf::TextInput |it| {
        set_about: it.about, set_title: it.title, set_description: it.description, set_name: it.name, set_link: it.link
    }
    json_attachment: json::Attachment |it| {
        set_url: it.url, set_mime_type: it.mime_type, set_title: it.title, set_size_in_bytes: it.size_in_bytes,
        set_duration_in_seconds: it.duration_in_seconds, set_custom_members: Some(it.custom_members)
    }
    json_author: json::Author |it| {
        set_name: it.name, set_url: it.url, set_avatar: it.avatar, set_custom_members: Some(it.custom_members)
    }
    json_feed: json::Feed |it| {
        set_version: it.version, set_title: it.title, set_home_page_url: it.home_page_url, set_feed_url: it.feed_url,
        set_description: it.description, set_user_comment: it.user_comment, set_next_url: it.next_url,
        set_icon: it.icon, set_favicon: it.favicon, set_authors: Some(it.authors), set_language: it.language,
        set_expired: it.expired, set_hubs: Some(it.hubs), set_custom_members: Some(it.custom_members),
        set_items: Some(it.items)
    }
    json_hub: json::Hub |it| {
        set_protocol: it.protocol, set_url: it.url, set_custom_members: Some(it.custom_members)
    }
    json_item: json::Item |it| {
        set_id: it.id, set_url: it.url, set_external_url: it.external_url, set_title: it.title,
        set_content_html: it.content_html, set_content_text: it.content_text, set_summary: it.summary,
        set_image: it.image, set_banner_image: it.banner_image, set_date_published: it.date_published,
        set_date_modified: it.date_modified, set_authors: Some(it.authors), set_tags: Some(it.tags),
        set_language: it.language, set_attachments: Some(it.attachments), set_custom_members: Some(it.custom_members)
    }
}
