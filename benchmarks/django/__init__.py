"""The Django layer, beside SQLAlchemy and beside other tree packages for Django."""
