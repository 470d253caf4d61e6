-- Every part, rating and price here is made up.
CREATE TABLE sizes (
  part TEXT PRIMARY KEY, family TEXT, bore REAL, thread TEXT, gender TEXT, ring_width REAL, housing_width REAL,
  head_diameter REAL, centre_height REAL, static_rating REAL, mass REAL, stainless INTEGER, maintenance_free INTEGER,
  shop_number INTEGER
);
INSERT INTO sizes VALUES
  ('STM 6', 'STM', 6, 'M6', 'male', 9, 6.75, 20, 36, 9000, 20, 0, 0, 1001),
  ('STM 8', 'STM', 8, 'M8', 'male', 12, 9, 24, 42, 14000, 38, 0, 0, 1002),
  ('STM 10', 'STM', 10, 'M10', 'male', 14, 10.5, 28, 48, 20000, 62, 0, 0, 1003),
  ('STM 12', 'STM', 12, 'M12', 'male', 16, 12, 32, 54, 27000, 95, 0, 0, 1004),
  ('STM 16', 'STM', 16, 'M16', 'male', 21, 15, 42, 66, 44000, 210, 0, 0, 1005),
  ('STF 6', 'STF', 6, 'M6', 'female', 9, 6.75, 20, 30, 9000, 23, 0, 0, 1006),
  ('STF 8', 'STF', 8, 'M8', 'female', 12, 9, 24, 36, 14000, 44, 0, 0, 1007),
  ('STF 10', 'STF', 10, 'M10', 'female', 14, 10.5, 28, 43, 20000, 71, 0, 0, 1008),
  ('STF 12', 'STF', 12, 'M12', 'female', 16, 12, 32, 50, 27000, 109, 0, 0, 1009),
  ('STF 16', 'STF', 16, 'M16', 'female', 21, 15, 42, 64, 44000, 241, 0, 0, 1010),
  ('MFM 6', 'MFM', 6, 'M6', 'male', 9, 6.75, 20, 36, 8100, 20, 0, 1, 1011),
  ('MFM 8', 'MFM', 8, 'M8', 'male', 12, 9, 24, 42, 12600, 38, 0, 1, 1012),
  ('MFM 10', 'MFM', 10, 'M10', 'male', 14, 10.5, 28, 48, 18000, 62, 0, 1, 1013),
  ('MFM 12', 'MFM', 12, 'M12', 'male', 16, 12, 32, 54, 24300, 95, 0, 1, 1014),
  ('MFM 16', 'MFM', 16, 'M16', 'male', 21, 15, 42, 66, 39600, 210, 0, 1, 1015),
  ('MFF 6', 'MFF', 6, 'M6', 'female', 9, 6.75, 20, 30, 8100, 23, 0, 1, 1016),
  ('MFF 8', 'MFF', 8, 'M8', 'female', 12, 9, 24, 36, 12600, 44, 0, 1, 1017),
  ('MFF 10', 'MFF', 10, 'M10', 'female', 14, 10.5, 28, 43, 18000, 71, 0, 1, 1018),
  ('MFF 12', 'MFF', 12, 'M12', 'female', 16, 12, 32, 50, 24300, 109, 0, 1, 1019),
  ('MFF 16', 'MFF', 16, 'M16', 'female', 21, 15, 42, 64, 39600, 241, 0, 1, 1020),
  ('SSM 6', 'SSM', 6, 'M6', 'male', 9, 6.75, 20, 36, 7200, 20, 1, 1, 1021),
  ('SSM 8', 'SSM', 8, 'M8', 'male', 12, 9, 24, 42, 11200, 38, 1, 1, 1022),
  ('SSM 10', 'SSM', 10, 'M10', 'male', 14, 10.5, 28, 48, 16000, 62, 1, 1, 1023),
  ('SSM 12', 'SSM', 12, 'M12', 'male', 16, 12, 32, 54, 21600, 95, 1, 1, 1024),
  ('SSM 16', 'SSM', 16, 'M16', 'male', 21, 15, 42, 66, 35200, 210, 1, 1, 1025),
  ('SSF 6', 'SSF', 6, 'M6', 'female', 9, 6.75, 20, 30, 7200, 23, 1, 1, 1026),
  ('SSF 8', 'SSF', 8, 'M8', 'female', 12, 9, 24, 36, 11200, 44, 1, 1, 1027),
  ('SSF 10', 'SSF', 10, 'M10', 'female', 14, 10.5, 28, 43, 16000, 71, 1, 1, 1028),
  ('SSF 12', 'SSF', 12, 'M12', 'female', 16, 12, 32, 50, 21600, 109, 1, 1, 1029),
  ('SSF 16', 'SSF', 16, 'M16', 'female', 21, 15, 42, 64, 35200, 241, 1, 1, 1030);

-- The columns' names are those of a catalogue, in mm, N and g.
CREATE VIEW parts AS
SELECT *, 'Example shop' AS maker, 3 AS default_safety_factor, 'https://shop.example/p/' || shop_number AS url FROM sizes;

CREATE TABLE prices (part TEXT, supplier TEXT, currency TEXT, min_quantity INTEGER, price REAL, stock INTEGER);
INSERT INTO prices
SELECT part, 'Made-up prices', 'EUR', least, round((1 + bore / 4) * (1 + maintenance_free / 2.0 + stainless) * share, 2), CAST(3000 / bore AS INTEGER)
FROM sizes, (SELECT 1 AS least, 1.0 AS share UNION SELECT 10, 0.9 UNION SELECT 100, 0.75);
