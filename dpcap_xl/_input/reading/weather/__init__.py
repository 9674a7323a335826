"""Weather records, as they are downloaded or typed."""
