import csv
import sys

print("case,queue,mine")
for row in csv.DictReader(sys.stdin):
    print(f"{row['case']},{row['queue']},3.0")
