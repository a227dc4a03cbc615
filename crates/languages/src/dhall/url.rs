//! The standard's rule `http-raw`: where a URL ends, and whether it is well formed.

use std::net::Ipv6Addr;

/// The length of the URL's part of `text`, which follows `://`. A malformed URL runs as far as
/// its characters do, so that it is one token with one error.
pub(super) fn length(text: &str) -> usize {
    let after_address = skip_address(text);
    let is_annotation =
        after_address.strip_prefix(':').is_some_and(|it| it.starts_with(char::is_whitespace));
    // A path or a password may hold these, but a host may not: `http://a++b` is two operands.
    if is_annotation
        || ["+", "*", "=", "&&", "!=", "--"].iter().any(|it| after_address.starts_with(it))
    {
        return text.len() - after_address.len();
    }
    let rest = text.trim_start_matches(is_url_character);
    let rest = skip_ip_literal(rest).unwrap_or(rest).trim_start_matches(is_url_character);
    if rest.starts_with(['/', '?']) {
        let is_in_path = |it| is_url_character(it) || it == '/' || it == '?';
        return text.len() - rest.trim_start_matches(is_in_path).len();
    }
    // No host ends in `-`, so in `http://host->x` the `-` belongs to the arrow.
    text[..text.len() - rest.len()].trim_end_matches('-').len()
}

fn is_url_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || "._~!$&'*+;=:%@-".contains(character)
}

/// What follows `[user@]host[:port]`.
fn skip_address(text: &str) -> &str {
    let after_user = text.trim_start_matches(|it| it != '@' && is_url_character(it));
    let host = after_user.strip_prefix('@').unwrap_or(text);
    let rest = skip_ip_literal(host).unwrap_or_else(|| {
        let rest =
            host.trim_start_matches(|it: char| it.is_ascii_alphanumeric() || ".-".contains(it));
        let domain = &host[..host.len() - rest.len()];
        // No label begins or ends with `-`, so there it begins a comment or an arrow.
        let domain = domain.find(".-").map_or(domain, |dot| &domain[..=dot]);
        let domain = domain.split_once("-.").map_or(domain, |(before, _)| before);
        &host[domain.trim_end_matches('-').len()..]
    });
    rest.strip_prefix(':')
        .map_or(rest, |port| port.trim_start_matches(|it: char| it.is_ascii_digit()))
}

fn skip_ip_literal(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.trim_start_matches(is_url_character).strip_prefix(']')
}

/// The first rule that `url` breaks, as advice.
pub(super) fn broken_rule(url: &str) -> Option<&'static str> {
    let (_scheme, rest) = url.split_once("://")?;
    let authority = rest.split(['/', '?']).next()?;
    let (user, address) = authority.split_once('@').unwrap_or(("", authority));
    let host_end = address.find(']').map(|at| at + 1).or_else(|| address.find(':'));
    let (host, port) = address.split_at(host_end.unwrap_or(address.len()));

    let is_escape = |after: &str| after.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    let is_port = |digits: &str| digits.bytes().all(|digit| digit.is_ascii_digit());
    if !rest.split('%').skip(1).all(is_escape) {
        Some("write two hexadecimal digits after `%`; a percent sign itself is `%25`")
    } else if user.contains('[') || address.contains('@') {
        Some("in a user's name or password, write `@`, `[` and `]` as `%40`, `%5B` and `%5D`")
    } else if !is_host(host) {
        Some("a host is letters and digits joined by `-` and `.`, or an IPv6 address in `[ ]`")
    } else if !port.is_empty() && !port.strip_prefix(':').is_some_and(is_port) {
        Some("a port is `:` and digits")
    } else {
        None
    }
}

fn is_host(host: &str) -> bool {
    match host.strip_prefix('[').and_then(|host| host.strip_suffix(']')) {
        Some(address) => address.parse::<Ipv6Addr>().is_ok() || is_future_address(address),
        // An IPv4 address has the form of a domain too.
        None => host.strip_suffix('.').unwrap_or(host).split('.').all(is_domain_label),
    }
}

fn is_domain_label(label: &str) -> bool {
    !label.is_empty()
        && label.trim_matches('-') == label
        && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
}

/// The rule `IPvFuture`, as in `v7.abc`.
fn is_future_address(address: &str) -> bool {
    let parts = address.strip_prefix(['v', 'V']).and_then(|rest| rest.split_once('.'));
    parts.is_some_and(|(version, rest)| {
        let is_version = !version.is_empty() && version.bytes().all(|it| it.is_ascii_hexdigit());
        is_version && !rest.is_empty() && !rest.contains('%')
    })
}
