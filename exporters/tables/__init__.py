"""The bar schedule and the quantities as CSV and as an Excel workbook."""
