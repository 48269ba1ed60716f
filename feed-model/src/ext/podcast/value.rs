//! Payments while listening.

use std::time::Duration;

use feed_derive::Setters;

use super::RemoteItem;
use crate::XmlElement;
use crate::ext::forms::{seconds, true_false};

/// A way to pay, and who gets what.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate)]
#[non_exhaustive]
pub struct Value {
    /// The currency or layer, such as `lightning`.
    #[feed(attribute, rename = "type")]
    pub kind: String,
    /// The transport, such as `keysend`.
    #[feed(attribute)]
    pub method: String,
    /// The amount to send each time, as a decimal number with all its digits.
    #[feed(attribute)]
    pub suggested: Option<String>,
    /// Who is paid. There must be at least one.
    #[feed(rename = "valueRecipient")]
    pub recipients: Vec<ValueRecipient>,
    /// The stretches in which others are paid.
    #[feed(rename = "valueTimeSplit")]
    pub time_splits: Vec<ValueTimeSplit>,
}

/// Someone who gets a share.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate, rename_all = "camelCase")]
#[non_exhaustive]
pub struct ValueRecipient {
    /// The kind of address, such as `node`.
    #[feed(attribute, rename = "type")]
    pub kind: String,
    /// Where the payment goes.
    #[feed(attribute)]
    pub address: String,
    /// Their number of shares.
    #[feed(attribute)]
    pub split: u64,
    /// Who they are.
    #[feed(attribute)]
    pub name: Option<String>,
    /// The key of a record to send along.
    #[feed(attribute)]
    pub custom_key: Option<String>,
    /// Its value.
    #[feed(attribute)]
    pub custom_value: Option<String>,
    /// Whether the share is a fee, which is taken first.
    #[feed(attribute, with = true_false)]
    pub fee: Option<bool>,
}

/// A stretch of an episode in which others are paid.
#[derive(Clone, Debug, PartialEq, XmlElement, Setters)]
#[feed(crate = crate, rename_all = "camelCase")]
#[non_exhaustive]
pub struct ValueTimeSplit {
    /// Where it begins.
    #[feed(attribute, rename = "startTime", with = seconds)]
    pub start: Duration,
    /// How long it is.
    #[feed(attribute, with = seconds)]
    pub duration: Duration,
    /// Where that is in the remote item.
    #[feed(attribute, rename = "remoteStartTime", with = seconds)]
    pub remote_start: Option<Duration>,
    /// How much goes to the remote item's recipients. `None` means 100.
    #[feed(attribute)]
    pub remote_percentage: Option<f64>,
    /// The item whose recipients are paid.
    pub remote_item: Option<RemoteItem>,
    /// Who is paid, if there is no remote item.
    #[feed(rename = "valueRecipient")]
    pub recipients: Vec<ValueRecipient>,
}
