-- An ontology with two kinds of relation, and samples annotated with its terms. Runs on both databases.
CREATE TABLE relation (parent text, child text, kind text, PRIMARY KEY (parent, child, kind));
CREATE INDEX relation_child ON relation (child);
INSERT INTO relation VALUES
    ('disease', 'heart disease', 'is_a'),
    ('disease', 'infection', 'is_a'),
    ('heart disease', 'myocarditis', 'is_a'),
    ('myocarditis', 'viral myocarditis', 'is_a'),
    ('infection', 'viral myocarditis', 'is_a'),
    ('infection', 'influenza', 'is_a'),
    ('influenza', 'fever', 'has_symptom');

CREATE TABLE sample (id integer PRIMARY KEY, term text);
CREATE INDEX sample_term ON sample (term);
INSERT INTO sample VALUES (1, 'myocarditis'), (2, 'viral myocarditis'), (3, 'influenza'), (4, 'fever');
