"""A drive in which a grant on a folder covers all below it. To see it work, run:

python manage.py migrate
python manage.py tour

To see the folders as a tree and move them, run these too, and open http://127.0.0.1:8000/admin/files/folder/:

python manage.py createsuperuser
python manage.py runserver
"""

import os

from django.core.management import execute_from_command_line

if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "settings")
    execute_from_command_line()
