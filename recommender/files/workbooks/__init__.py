"""Reading an xlsx workbook's cells as they show."""
