//! The rules of `rename_all`, which are serde's.

#[derive(Clone, Copy)]
pub enum Case {
    Lower,
    Upper,
    Camel,
    Pascal,
    Snake,
    ScreamingSnake,
    Kebab,
    ScreamingKebab,
}

pub const CASES: [(&str, Case); 8] = [
    ("lowercase", Case::Lower),
    ("UPPERCASE", Case::Upper),
    ("camelCase", Case::Camel),
    ("PascalCase", Case::Pascal),
    ("snake_case", Case::Snake),
    ("SCREAMING_SNAKE_CASE", Case::ScreamingSnake),
    ("kebab-case", Case::Kebab),
    ("SCREAMING-KEBAB-CASE", Case::ScreamingKebab),
];

impl Case {
    /// Renames a field, which is in snake case.
    pub fn field(self, name: &str) -> String {
        let pascal = || name.split('_').map(|word| map_first(word, str::to_uppercase)).collect::<String>();
        match self {
            Case::Lower | Case::Snake => name.into(),
            Case::Upper | Case::ScreamingSnake => name.to_uppercase(),
            Case::Camel => map_first(&pascal(), str::to_lowercase),
            Case::Pascal => pascal(),
            Case::Kebab => name.replace('_', "-"),
            Case::ScreamingKebab => name.to_uppercase().replace('_', "-"),
        }
    }

    /// Renames a variant, which is in Pascal case.
    pub fn variant(self, name: &str) -> String {
        match self {
            Case::Lower => name.to_lowercase(),
            Case::Upper => name.to_uppercase(),
            Case::Camel => map_first(name, str::to_lowercase),
            Case::Pascal => name.into(),
            _ => {
                let mut snake = String::new();
                for (at, c) in name.char_indices() {
                    if at > 0 && c.is_uppercase() {
                        snake.push('_');
                    }
                    snake.extend(c.to_lowercase());
                }
                self.field(&snake)
            }
        }
    }
}

fn map_first(word: &str, map: fn(&str) -> String) -> String {
    let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
    map(first) + rest
}

#[test]
fn renames_fields_and_variants() {
    let fields = "cook_time COOK_TIME cookTime CookTime cook_time COOK_TIME cook-time COOK-TIME";
    let variants = "cooktime COOKTIME cookTime CookTime cook_time COOK_TIME cook-time COOK-TIME";
    assert_eq!(CASES.map(|(_, case)| case.field("cook_time")).join(" "), fields);
    assert_eq!(CASES.map(|(_, case)| case.variant("CookTime")).join(" "), variants);
}
