site_name: weakdom-index
site_description: An exact reachability index for graphs stored in SQLite or PostgreSQL
site_dir: build/site
strict: true
exclude_docs: |
  hooks.py
  __pycache__/
validation:
  omitted_files: warn
  anchors: warn
  unrecognized_links: warn

theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]

hooks: [docs/hooks.py]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_style: null
            filters: ["!^_"]
            inherited_members: true
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
markdown_extensions: [tables, pymdownx.superfences]

nav:
  - Home: index.md
  - quickstart.md
  - How-to guides:
      - how-to/permissions.md
      - how-to/row-security.md
      - how-to/several-tables.md
      - how-to/graph-database.md
      - how-to/django.md
      - how-to/django-deploy.md
      - how-to/async.md
      - how-to/closure-table.md
      - how-to/schema-tools.md
      - how-to/production.md
      - how-to/spark.md
  - Explanation:
      - explanation/exactness.md
      - explanation/method.md
      - explanation/benchmarks.md
      - explanation/architecture.md
  - Reference:
      - reference/python.md
      - reference/api.md
      - reference/attach.md
      - reference/sql.md
      - reference/cli.md
      - reference/commands.md
      - reference/formats.md
      - reference/index-file.md
      - glossary.md
