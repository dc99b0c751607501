"""What the lesson's pictures show: the searches in slow motion, and the paper's studies in batches."""
