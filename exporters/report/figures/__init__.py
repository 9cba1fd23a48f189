"""The drawings of the report, made from the model."""
