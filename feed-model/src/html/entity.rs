use std::collections::HashMap;
use std::sync::LazyLock;

/// What HTML's `&name;` stands for.
pub fn entity(name: &str) -> Option<&'static str> {
    static TABLE: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let named = |entity: &entities::Entity| Some((entity.entity[1..].strip_suffix(';')?, entity.characters));
        entities::ENTITIES.iter().filter_map(named).collect()
    });
    TABLE.get(name).copied()
}
