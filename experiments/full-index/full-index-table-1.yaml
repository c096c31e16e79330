# Lee, Chang and Yang, Table 1 and section 3.2.
version: 1
title: The paper's example, before and after its update
parameters:
  stated:
    - The objects of Figure 2, as section 1 lists them; the update of section 3.2

kind: paths
path: [Student.study, Course.taught-by, Teacher.work-in, Department.name]
data: { file: university.csv }
indexes: [full-index]
workloads:
  before: { type: file, file: university-queries.csv }
  update: { type: file, file: university-update.csv }
  after: { type: file, file: university-queries.csv }
