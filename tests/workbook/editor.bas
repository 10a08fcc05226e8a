' Edits workbooks in LibreOffice as a person would. Each line of the job file is a step,
' with its fields separated by tabs. Protection is lifted first.

Function Property(name, value)
  Dim made As New com.sun.star.beans.PropertyValue
  made.Name = name : made.Value = value
  Property = made
End Function

Sub Main
  Dim book, file, entry As String
  On Error GoTo Done
  file = FreeFile
  Open Environ("SATBUDGET_JOB") For Input As #file
  Do While Not EOF(file)
    Line Input #file, entry
    fields = Split(entry, Chr(9))
    If fields(0) = "open" Then
      book = StarDesktop.loadComponentFromURL(fields(1), "_blank", 0, Array(Property("Hidden", True)))
      For Each sheet In book.Sheets
        sheet.unprotect("")
      Next
      book.calculateAll()
    ElseIf fields(0) = "save" Then
      book.calculateAll()
      book.storeToURL(fields(1), Array(Property("FilterName", "Calc MS Excel 2007 XML")))
      book.close(True)
    Else
      Apply(book.Sheets.getByName(fields(1)), fields(0), fields(2), fields(3))
    End If
  Loop
Done:
  StarDesktop.terminate()
End Sub

Sub Apply(sheet, action, where, what)
  cells = sheet.getCellRangeByName(where)
  Select Case action
    Case "type"
      cells.FormulaLocal = what
    Case "sort"
      Dim keys(0) As New com.sun.star.table.TableSortField
      keys(0).Field = CInt(what) : keys(0).IsAscending = False
      cells.sort(Array(Property("SortFields", keys()), Property("ContainsHeader", False)))
    Case "insert"
      sheet.insertCells(cells.RangeAddress, CInt(what))
    Case "delete"
      sheet.removeRange(cells.RangeAddress, CInt(what))
    Case "copy"
      sheet.copyRange(sheet.getCellRangeByName(what).CellAddress, cells.RangeAddress)
    Case "move"
      sheet.moveRange(sheet.getCellRangeByName(what).CellAddress, cells.RangeAddress)
    Case "paste values"
      cells.DataArray = cells.DataArray
  End Select
End Sub
