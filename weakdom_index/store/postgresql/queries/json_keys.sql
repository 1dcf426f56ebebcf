-- Many keys travel as one parameter, a JSON array of their texts. A place counts from 0.

-- name: nodes
-- The place and the node of each key in `array`.
SELECT wd_item.ordinality - 1 AS place, {{ keys.normal("wd_item.value") }} AS node
FROM json_array_elements_text(CAST({{ array }} AS json)) WITH ORDINALITY wd_item

-- name: pairs
-- The place, source and target of each pair in `array`. `spell` makes a node of a text.
SELECT wd_item.ordinality - 1 AS place,
    {{ spell("(wd_item.value ->> 0)") }} AS source,
    {{ spell("(wd_item.value ->> 1)") }} AS target
FROM json_array_elements(CAST({{ array }} AS json)) WITH ORDINALITY wd_item
