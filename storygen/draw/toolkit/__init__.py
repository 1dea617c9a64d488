"""What every chart draws with. It knows no kind of document."""
