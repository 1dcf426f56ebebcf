from django.core.management import BaseCommand
from django.db import IntegrityError, transaction
from files.models import Document, Folder, Grant, readable_by


class Command(BaseCommand):
    help = "Fill the drive afresh, and show what Ada may read as its folders move."

    def handle(self, **options):
        Folder.objects.all().delete()
        company = Folder.objects.create(name="company")
        product = Folder.objects.create(name="product", parent=company)
        sales = Folder.objects.create(name="sales", parent=company)
        for title, folder in [("Handbook", company), ("Roadmap", product), ("Price list", sales)]:
            Document.objects.create(title=title, folder=folder)
        Grant.objects.create(user="ada", folder=product)
        Folder.tree.graph.build()
        self.show("at first")

        with transaction.atomic():
            sales.parent = product
            sales.save()
            self.show("with sales under product")
            transaction.set_rollback(True)
        self.show("after a rollback")

        try:
            company.parent = product
            company.save()
        except IntegrityError:
            self.stdout.write("the company cannot go under product")

    def show(self, moment):
        self.stdout.write(f"{moment}: {[document.title for document in readable_by('ada')[:20]]}")
