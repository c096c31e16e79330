# Draw it with: oodb-index explain tiny-full-index --out pages.html
# Operation 1 is a query along the whole path, 2 one along a part of it, and 3 an update.
version: 1
title: A full index on the path from five loans to their authors' countries
kind: paths
path: [Loan.book, Book.author, Author.country]
data: { file: library.csv }
indexes: [full-index]
workloads:
  tour: { type: file, file: library-operations.csv }
