"""Tests in real browsers. They are a package so that a fixture can last for just these tests."""
